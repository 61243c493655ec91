state_machine::state_machine! {
    machine Door(key: u8);
    states Shut, Open;
    Shut => Open if key == 7;
    Open -> Shut;
    Open | -> Open;
}

state_machine::state_machine! {
    machine Lamp(_: ());
    states Off, On;
    Off -> Dim;
}

state_machine::state_machine! {
    machine Short(input: u8);
    states Only
}

fn main() {}
