lr_runtime::grammar! {
    parser P;

    pub S = Flag<"x"> | Both<true> | Spelled<Name> | Broken<true>;
    Flag<On> = #[if(On)] "a";
    Both<T> = #[if(T)] T "b";
    Spelled<Goal> = #[if(Goal ~~ "^a")] "c" | #[if(Gaol == "a")] "d";
    Broken<On> = #[if(On = true)] "e" | #[if(On ~~ "(")] "f";
}

lr_runtime::grammar! {
    parser Q;

    pub S = Flag<false> "b";
    Flag<On> = #[if(On)] "a";
}

fn main() {}
