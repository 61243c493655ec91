lr_runtime::grammar! {
    parser P;

    pub E1 = E1 "op1" E2 | E2;
    E2 = E2 "op2" E3 | E3;
    E3 = E3 "op3" E4 | E4;
    E4 = E4 "op4" E5 | E5;
    E5 = E5 "op5" E6 | E6;
    E6 = E6 "op6" E7 | E7;
    E7 = E7 "op7" E8 | E8;
    E8 = E8 "op8" E9 | E9;
    E9 = E9 "op9" E10 | E10;
    E10 = E10 "op10" E11 | E11;
    E11 = E11 "op11" E12 | E12;
    E12 = E12 "op12" E13 | E13;
    E13 = E13 "^" E13 | Atom;
    Atom = "n" | "(" E1 ")";
}

fn main() {}
