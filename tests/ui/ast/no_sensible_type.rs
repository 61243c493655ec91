lr_runtime::grammar! {
    #[ast(ast)]
    parser Shapes<T>;
    token Name = "[a-z]+";

    pub Pair = Name ":" Name;
    pub Sum = left:Sum "+" right:Name | Name;
    pub Item = #[name(Use)] "use" path:Name | "let" name:Name | "[" Name* "]";
    pub Twice = name:Name "," name:Name;
    pub Spanned = span:Name;
    pub Destructured = (a, b):(Name "," Name);
    pub Nested = "[" Nested* "]";
    pub Lists = "(" Name* ")" | "[" Twice* "]";
    pub Generic = value:Own;
    Own: Option<T> = "?" { None };
    Keyed<Key> = Key "=" Name;
    pub Instances = first:Keyed<Name> ";" second:Keyed<Own>;
}

fn main() {}
