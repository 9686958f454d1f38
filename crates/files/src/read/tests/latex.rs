use cpedf_core::model::Unit;

use super::{input, options, reads, refuses};

#[test]
fn reads_a_table_from_a_report() {
    let import = reads(input("report.tex"), "τ1 8 0.5 6; τ2 16 3 16", &[]);
    assert_eq!(import.document.unit, Some(Unit::Ms));
}

#[test]
fn reads_the_common_styles_of_table() {
    for table in [
        r"\begin{tabular}{@{}lS[table-format=1.1]r@{}} \toprule Task & {$C_i$} & {$T_i$} \\ \cmidrule(lr){2-3}
          $\tau_{1}$ & 1.5 & 10 \\[2pt] \addlinespace[1ex] \bottomrule \end{tabular}",
        r"\begin{tabularx}{\linewidth}{|X|p{2cm}|c|} \rowcolor[HTML]{EEEEEE} & \multicolumn{1}{c|}{\bfseries WCET}
          & \textbf{P\'eriode} \tabularnewline \(\tau_1\) & $1{,}5$ & \textcolor{red}{10} \end{tabularx}",
        r"\[ \begin{array}{c|cc} & \tau_1 \\ \hline C_i & 1.5 \\ T_i & 10 \end{array} \]",
        r"\begin{longtable}[c]{ll} \caption{Tasks}\label{t} \\ C & T \\ \endhead
          \SI{1.5}{\milli\second} & 10\,ms \\ % 9 & 9 \\
          \end{longtable}",
        r"\begin{tabular}{cc} \makecell{Execution\\time} & \begin{tabular}[c]{@{}c@{}}Period\\ $T$\end{tabular} \\
          \num{1.5} & 10 \\ \end{tabular}",
        r"C ($\mu$s) & T (\si{\micro\second}) \\ \hline
          1.5 & 10 \\",
    ] {
        reads(table, "τ1 10 1.5 10", &[]);
    }
}

#[test]
fn a_cell_may_span_rows_or_columns() {
    let table = r"\begin{tabular}{llll} \multirow{2}{*}{Task} & \multicolumn{3}{c}{Times (ms)} \\
        & C & T & D \\ a\_1 & \multirow{2}*{1} & \multicolumn{2}{c}{1\,000} \\ b & & 8 & 6 \end{tabular}";
    let import = reads(table, "a_1 1000 1 1000; b 8 1 6", &["Skipped above"]);
    assert_eq!(import.document.unit, Some(Unit::Ms));
}

#[test]
fn what_is_no_plain_number_is_refused() {
    for (cell, shown) in [
        (r"\frac{1}{2}", "1/2"),
        (r"2\frac{1}{2}", "2 1/2"),
        (r"2\cdot10", r"2\cdot10"),
        ("$10^3$", "10^3"),
        (r"\wcet", r"\wcet"),
    ] {
        let table = format!(r"\begin{{tabular}}{{lll}} T & D & C \\ 8 & 8 & {cell} \end{{tabular}}");
        refuses(table, &format!("“{shown}” is not"));
    }
    refuses(r"\begin{tabular}{ll} T & C \\ 8 & 1", "has no \\end");
    refuses("\\begin{document} Hello\nworld\n1\n2 \\\\ 3 \\end{document}", "The LaTeX holds no table");
}

#[test]
fn tables_and_tuples_are_never_dropped_in_silence() {
    let table = |wcet| format!("\\begin{{tabular}}{{ll}} T & C \\\\\n 8 & {wcet} \\end{{tabular}}\n");
    assert_eq!(options(table(1) + &table(2), "line 1”, “The table on line 3"), ["τ1 8 1 8", "τ1 8 2 8"]);
    reads(table(1) + r"Now add $\tau_2 = (9, 1, 9)$.", "τ1 8 1 8", &["line 3"]);
    reads(r"\begin{itemize} \item $\tau_1 = (9, 1, 8)$ \end{itemize}", "τ1 9 1 8", &["(T, C, D)"]);
}
