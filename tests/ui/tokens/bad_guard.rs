lr_runtime::grammar! {
    parser Names;
    token Name = "[a-z]+";
    token Type = name:Nmae if { name.is_empty() };
    token Short = name:Type if { name.len() < 3 };
    token Upper = "[A-Z]+" if { true };
    token Long = name:Name if name.len() > 9;
    #[contextual]
    token Other = Name if { true };
    pub S = Name Type Short Upper Long Other;
}

lr_runtime::grammar! {
    parser Changes(seen: &mut Vec<usize>);
    token Name = "[a-z]+";
    token Type = name:Name if { seen.push(name.len()); true };
    pub S = Name Type;
}

fn main() {}
