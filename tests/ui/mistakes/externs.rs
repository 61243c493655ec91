lr_runtime::grammar! {
    parser P;
    extern char { "+" = '+', Name = 'a' }

    pub Sum = Name | Sum "+" Name;

    mistakes {
        Sum ^ "-" => "not in the block";
        word:Name ^ Name if word == "int" => "no text";
    }
}

fn main() {}
