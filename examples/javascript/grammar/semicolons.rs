//! Section 12.9: automatic semicolons. The rules spell `[no LineTerminator here]` as `same_line`.

lr_runtime::grammar! {
    pub(super) fragment Semicolons;

    layout {
        #[display("`;`")]
        newline InsertedSemicolon where_needed before "}";
        breaks "\u{2028}" "\u{2029}";
    }

    #[display("`;`")]
    Semicolon: () = ";" | InsertedSemicolon;
}
