%%
All -> String: { String::new() } | All Kind { let text = &mut ($1); text.push($2); text.clone() };
Kind -> char: 'WORD' { 'w' } | 'IF' { 'i' } | 'DO' { 'd' } | 'A' { 'a' };
