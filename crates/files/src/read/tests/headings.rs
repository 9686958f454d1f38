use super::*;

#[test]
fn knows_the_words_of_five_more_languages() {
    for header in [
        "Tâche;Durée d'exécution;Délai critique;Période d'activation",
        "Nom de la tâche;Pire temps d’exécution (Ci);Échéance relative (Di);Période (Pi)",
        "TACHE;CAPACITE;ECHEANCE;PERIODE",
        "Aufgabe;Ausführungszeit e_i;relative Frist d_i;Periodendauer p_i",
        "Prozess;maximale Rechenzeit in Millisekunden;Zeitschranke [ms];Periode [ms]",
        "Tarea;Tiempo de cómputo en el peor caso;Plazo relativo;Período",
        "Processo;Tempo di esecuzione;Scadenza relativa;Periodo di attivazione",
        "Tarefa;Tempo de computação (Ci);Prazo (Di);Peri\u{301}odo (Pi)",
        r";$C_i$;\(D_{i}\);$\mathbf{T}_i$",
        "τᵢ;𝐶ᵢ;Dᵢ;Tᵢ",
    ] {
        reads(format!("{header}\na;3;5;10"), "a 10 3 5", &[]);
    }
}

#[test]
fn the_unit_s_is_not_taken_for_a_plural() {
    reads("Period (s),WCET (ms)\n1,5", "τ1 1000 5 1000", &["now in ms"]);
    reads("T,C,time unit\n4,1,ms", "τ1 4 1 4", &[]);
}

#[test]
fn a_symbol_beside_unknown_words_is_read_and_named() {
    for header in [
        "Zadanie;Czas wykonania C;Okres (T)",
        "任务;执行时间 C_i;周期 T_i",
        "Задача;Время $C_i$;Период $T_i$",
    ] {
        reads(format!("{header}\na;3;10"), "a 10 3 10", &["read as the WCET C", "read as the period T"]);
    }
    for other in
        ["C/T", "U = C/T", "D/T", "T - D", "C min", "C(LO)", "Response time R", "R", "2 C", "Best-case C"]
    {
        reads(format!("T;C;{other}\n10;3;4"), "τ1 10 3 10", &["Not used"]);
    }
}

#[test]
fn one_column_holds_the_period_and_the_deadline() {
    for both in
        ["T=D", "$D_i = T_i$", "T/D", "Period and deadline", "Deadline (D = T)", "Período / Plazo T_i = D_i"]
    {
        reads(format!("C;{both}\n3;10"), "τ1 10 3 10", &[]);
    }
    reads("C;T;D = T\n3;10;9", "τ1 10 3 9", &[]);
}

#[test]
fn p_is_the_priority_only_where_it_cannot_be_the_period() {
    let import =
        reads(input("priority-column.csv"), "pump 30 5 30; valve 10 2 7; log 15 3 9", &["the opposite"]);
    assert_eq!(scheduler(&import), "given own 1 3 2");
    reads("T,C,P\nT1,1,4\nT2,2,6", "T1 4 1 4; T2 6 2 6", &["not as a priority"]);
    asks("T,C,P\n5,1,8\n6,2,12", "Both “T” and “P”");
    assert_eq!(guessed(input("start-and-period.dat"), "Both “t” and “p”"), "A 8 1 4; B 12 3 9 +2");
}

#[test]
fn unknown_headings_lead_to_a_preview_with_guesses() {
    assert_eq!(guessed("tehtävä,jakso,kesto,raja\na,10,2,8\nb,20,3,15", "not known"), "a 10 2 8; b 20 3 15");
    assert_eq!(guessed("Durée;Période;Délai\n1;4;3", "relative deadline"), "τ1 4 1 3");
    assert_eq!(guessed("Server period,C\n10,2", "period"), "τ1 10 2 10");
    assert_eq!(guessed("1 2 9 9\n2 1 8 8\n3 1 7 7", "no header"), "1 9 2 9; 2 8 1 8; 3 7 1 7");
    assert_eq!(guessed(input("horizon-first.txt"), "no header"), "A 40 15 40; B 60 20 60");
}
