use super::*;

const MAX_FILE_BYTES: usize = 1 << 20;

fn chain(lines: usize, line: impl Fn(usize) -> String) -> String {
    (1..=lines).map(|i| format!("{}\n", line(i))).collect()
}

#[test]
fn past_each_limit_is_a_refusal() {
    for (decomposition, wanted) in [
        ("#".repeat(MAX_FILE_BYTES), "larger than the limit"),
        (format!("y = {}", "(".repeat(100_000)), "32 levels"),
        (format!("y = {}x", "-".repeat(100_000)), "32 levels"),
        (format!("y = {}x", "I1 ".repeat(100_000)), "32 levels"),
        (format!("y = {}I1", "kron(".repeat(100_000)), "32 levels"),
        (format!("A_0 = I1\n{}", chain(40, |i| format!("A_{i} = dsum(A_{})", i - 1))), "32 levels"),
        ("y = kron(H4096, H4096, H4096, H4096, H4096, H4096) x".into(), "4096 rows"),
        ("y = dsum(I4096, I1) x".into(), "4096 rows"),
        (
            format!(
                "A_0 = I1\n{}y = A_30 x",
                chain(30, |i| format!("A_{i} = kron(A_{0}, A_{0}, A_{0})", i - 1))
            ),
            "vector entries",
        ),
        (
            format!("v_0 = x\n{}", chain(40, |i| format!("v_{i} = (v_{0}, v_{0})", i - 1))),
            "4096 entries",
        ),
        (format!("v = x[{}]\ny = H4096 H4096 H4096 v", "0,".repeat(4096)), "200000 terms"),
        (format!("v = x[{}]\ny = ({})", "0,".repeat(4096), "v,".repeat(100_000)), "vector entries"),
        ("y = 1048577 x".into(), "limit of 1048576"),
        ("y = 99999999999999999999999 x".into(), "limit of 1048576"),
        ("y = 1024 * 1025 * x".into(), "limit of 1048576"),
        (format!("y = x{}", " / 1024".repeat(7)), "limit of 2^64"),
        (
            format!(
                "v_0 = x\n{}y = v_200 * b",
                chain(200, |i| format!("v_{i} = v_{0} + v_{0}", i - 1))
            ),
            "127 bits",
        ),
        (
            format!(
                "v_0 = x\n{}y = v_200 * b",
                chain(200, |i| format!("v_{i} = v_{} / 1024 + x", i - 1))
            ),
            "limit of 2^64",
        ),
    ] {
        assert_refused(&format!("{REALS}{decomposition}"), wanted);
    }
    assert_refused(&table_spec(33, |_, _| "0".into()), "limit of 32 units");
    assert_refused(&table_spec(1, |_, _| "1048576*u0+u0".into()), "limit of 1048576");
}

#[test]
fn up_to_each_limit_is_accepted() {
    for decomposition in [
        "#".repeat(MAX_FILE_BYTES - REALS.len()),
        format!("y = {}x * b{}", "(".repeat(32), ")".repeat(32)),
        format!("A_0 = I1\n{}y = A_32 x * b", chain(32, |i| format!("A_{i} = dsum(A_{})", i - 1))),
        format!("v = I4096 x[{}]\ny = v4095 * b", "0,".repeat(4096)),
        "y = 1048576 x * b / (1024 * 1024)".into(),
        format!("y = x{} * b{}", " / 65536".repeat(4), " * 65536".repeat(4)),
        format!("y = x * b{}", " + x*b - x*b".repeat(10_000)),
        format!(
            "v_0 = x\n{}y = v_10000 * b",
            chain(10_000, |i| format!("v_{i} = v_{} + x - x", i - 1))
        ),
    ] {
        assert_eq!(run(&compile(&format!("{REALS}{decomposition}")), &[3], &[5]).0, [15]);
    }
    assert_eq!(counts(&compile(&table_spec(32, |i, j| unit(i ^ j, false)))), [1024, 992, 0, 0]);
}

#[test]
fn the_limit_on_terms_is_exact() {
    let with_terms =
        |terms: usize| format!("{REALS}y = x * b\nunused = x{}", "+x".repeat(terms - 3));
    compile(&with_terms(200_000));
    assert_refused(&with_terms(200_001), "200000 terms");
    assert_refused(&with_terms(300_000), "200000 terms");
}

#[test]
fn an_endless_input_is_refused() {
    let bytes = splitoct_spec::read(std::io::repeat(b'#')).unwrap();
    assert!(Spec::parse("test", &bytes).unwrap_err().to_string().contains("larger than the limit"));
}
