//! Section 12.9: automatic semicolons, and `[no LineTerminator here]`.

lr_runtime::grammar! {
    pub(super) fragment Semicolons;

    /// Comes before a token that is on a new line, wherever it fits. So `"break" (LineBreak | Label)?`
    /// takes no label from the next line.
    #[display("a line break")]
    token LineBreak;
    #[display("`;`")]
    token InsertedSemicolon;

    #[display("`;`")]
    Semicolon: () = ";" | InsertedSemicolon;

    hook {
        scan(at) {
            let make = |kind| at.fits(kind).then(|| at.empty(kind));
            let is_on_new_line = at.skipped().contains(['\n', '\r', '\u{2028}', '\u{2029}']);
            match at.upcoming() {
                None | Some(token!("}")) => make(token!(InsertedSemicolon)),
                _ if !is_on_new_line => None,
                _ if at.fits(token!(LineBreak)) => Some(at.empty(token!(LineBreak))),
                // Where no other prefix operator fits, these would be postfix.
                Some(token!("=>" | "++" | "--")) if !at.fits(token!("~")) || at.upcoming() == Some(token!("=>")) => {
                    make(token!(InsertedSemicolon)).or_else(|| Some(at.error("this cannot begin a line here", 2)))
                }
                Some(next) if !at.fits(next) => make(token!(InsertedSemicolon)),
                Some(_) => None,
            }
        }
    }
}
