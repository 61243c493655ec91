use crate::{check, counts, expectations, textbook_file};

#[test]
fn each_method_accepts_what_it_should() {
    for row in expectations(&textbook_file("any")) {
        let (name, file) = (&row["name"], textbook_file(&row["name"]));
        let states = |column: &str| row[column].parse::<u64>().unwrap();
        let deeper =
            ["slr", "lalr", "canonical", "lr"].into_iter().flat_map(|method| (1..=3).map(move |k| (method, k)));
        for (method, k) in deeper.chain([("lr0", 1)]) {
            let [count, shift_reduce, reduce_reduce] = counts(&format!("--method {method} --lookahead {k}"), &file);
            let column = match method {
                "lr0" => method.to_owned(),
                "lr" => format!("canonical{k}"),
                _ => format!("{method}{k}"),
            };
            assert_eq!(shift_reduce + reduce_reduce == 0, row[&column] == "yes", "{name} {method} {k}");
            match (method, k) {
                ("lr", 1) => assert_eq!(count, states("ielr1_states"), "{name}"),
                ("canonical", 1) => assert_eq!(count, states("canonical1_states"), "{name}"),
                ("lr0" | "slr" | "lalr", _) => assert_eq!(count, states("lr0_states"), "{name}"),
                _ => {}
            }
        }
    }
}

#[test]
fn ambiguity_is_claimed_just_where_there_is_one_with_a_shortest_witness() {
    for row in expectations(&textbook_file("any")) {
        let summary = check("", &textbook_file(&row["name"]));
        let witnesses = summary["explanations"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|explanation| explanation["cause"] == "ambiguous");
        let expected = match row["shortest_ambiguous_sentence"].as_str() {
            "-" => None,
            "(empty)" => Some(0),
            sentence => Some(sentence.split(' ').count()),
        };
        assert_eq!(
            witnesses.map(|witness| witness["sentence"].as_array().unwrap().len()).min(),
            expected,
            "{}",
            row["name"]
        );
    }
}

#[test]
fn other_causes_are_named() {
    for (name, arguments, cause, fix) in [
        ("bigonha", "--method lalr", "method", Some("use `--method lr`")),
        ("needs_three", "", "lookahead", Some("use `--lookahead 3`")),
        ("lr2_not_lalr2", "--method lalr --lookahead 2", "method", Some("use `--method lr`")),
        ("unbounded_lookahead", "--lookahead 4", "shared_stretch", None),
        ("single_or_double", "", "shared_stretch", None),
    ] {
        let explanation = &check(arguments, &textbook_file(name))["explanations"][0];
        assert_eq!((explanation["cause"].as_str(), explanation["fixes"][0][0].as_str()), (Some(cause), fix), "{name}");
    }
}
