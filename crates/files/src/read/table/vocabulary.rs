//! The words of headings in English, French, German, Spanish, Italian and Portuguese.
//!
//! They stand in lower case, without accents. Several words are joined: `worstcaseexecution`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::Column::*;
use super::Meaning::*;
use super::unmodelled::Feature;
use super::{Meaning, Setting};

/// Of two columns with one meaning, the earlier line wins.
pub const NAMES: &[(Meaning, &str)] = &[
    (Used(Name), "name names nom nombre nome bezeichnung"),
    (
        Used(Name),
        "task tasks process thread tache taches processus aufgabe prozess tarea tareas proceso compito \
         processo attivita tarefa tarefas τ τi tau taui label",
    ),
    (Used(Name), "id pid tid no nr number numero index n"),
    (
        Used(Period),
        "period periods periode periodes perioden periodo periodos periodi periodendauer periodenlange \
         periodicity periodicite periodicidad periodicita periodicidade zykluszeit interarrival \
         mininterarrival minimuminterarrival mit",
    ),
    (Used(Period), "t ti"),
    (Used(Period), "p pi"),
    (Used(Wcet), "wcet wcets worstcaseexecution worstcasecomputation maxexecution executionmax costmax cmax"),
    (
        Used(Wcet),
        "c ci execution exec computation compute comp processing cost costs capacity burst runtime runtimes \
         run executioncost calcul capacite cout ausfuhrung ausfuhrungszeit ausfuehrungszeit ausfuhrungsdauer \
         rechenzeit laufzeit bearbeitungszeit berechnungszeit ejecucion computo computacion coste costo \
         esecuzione calcolo computazione elaborazione execucao computacao processamento custo",
    ),
    (Used(Wcet), "e ei duration duree dauer duracion durata duracao"),
    (
        Used(Deadline),
        "deadline deadlines relativedeadline echeance echeances delaicritique frist fristen zeitschranke \
         termin plazo plazos vencimiento limite scadenza scadenze prazo prazos",
    ),
    (Used(Deadline), "d di dl"),
    (Used(Offset), "offset offsets phase phases phasing decalage versatz fase desfase o oi φ φi phi"),
    (
        Used(Offset),
        "release firstrelease arrival start activationdate activation reveil arrivee ankunftszeit startzeit \
         bereitzeit llegada activacion arrivo rilascio attivazione chegada liberacao ativacao r ri r0",
    ),
    (Used(Priority), "priority prio prios pri priorite prioritat prioritaet prioridad priorita prioridade"),
    (Used(Preempts), "x xi preempts preempt maypreempt canpreempt"),
    (Used(Delay), "delay preemptiondelay"),
    (Shared(Setting::Alpha), "alpha α"),
    (Shared(Setting::Pattern), "releases"),
    (Shared(Setting::Priorities), "priorities"),
    (
        Shared(Setting::Policy),
        "policy scheduler scheduling algorithm algo priorityassignment politique ordonnancement ordonnanceur algorithme \
         algorithmus verfahren politica planificador algoritmo escalonador escalonamento",
    ),
    (Shared(Setting::Unit), "unit units timeunit timeunits unite einheit zeiteinheit unidad unita unidade"),
    (Unmodelled(Feature::Jitter), "jitter releasejitter gigue j ji"),
    (
        Unmodelled(Feature::Processors),
        "pe cpu cpus cpuid cpuname core cores coreid processor processors processorid partition affinity \
         processeur prozessor procesador processore processador",
    ),
    (
        Unmodelled(Feature::Resources),
        "resource resources blocking b bi criticalsection criticalsections mutex ressource ressources \
         blocage blockierzeit recurso recursos bloqueo risorsa risorse bloccaggio bloqueio",
    ),
    (Unmodelled(Feature::Dependencies), "dependencies dependson precedence predecessors successors"),
    (Job, "job jobid arrivalmin arrivalmax releasemin releasemax absolutedeadline absdeadline"),
];

/// Words that change no heading's meaning.
pub const FILLERS: &str = "task time times relative rel of in i the temps date zeit tiempo fecha instante \
    tempo istante relativo relativa relatif de del della du des der da do la le el en em";

/// Words that leave one meaning as it is: a maximal execution time is a WCET, a maximal period is no T.
pub const QUALIFIERS: [(Meaning, &str); 6] = [
    (
        Used(Wcet),
        "worst case wc max maximum maximal maximale maximo maxima massimo cpu pire cas au peor pior peggiore \
         caso no nel",
    ),
    (
        Used(Period),
        "min minimum minimal minimale minimo inter arrival activation activacion attivazione ativacao",
    ),
    (Used(Deadline), "max maximum maximal maximale maximo massima hard"),
    (Used(Offset), "first initial premiere premier inicial iniziale"),
    (Used(Priority), "fixed static base level 0 1 is high higher highest low lower lowest"),
    (Shared(Setting::Policy), "default type name"),
];

/// Words that make a symbol stand for something else: `C min` is no WCET.
pub const OTHER_QUANTITIES: &str = "min max best bcet avg average mean lo hi absolute abs absolue absoluto \
    absoluta assoluta response reponse antwortzeit respuesta risposta resposta utilization utilisation \
    utilizacion auslastung remaining finish total server new old";

/// The line of [`NAMES`] that holds `word`.
pub fn line_of(word: &str) -> Option<usize> {
    static LINES: LazyLock<BTreeMap<&str, usize>> = LazyLock::new(|| {
        let lines = NAMES.iter().enumerate();
        lines.flat_map(|(line, (_, names))| names.split(' ').map(move |name| (name, line))).collect()
    });
    LINES.get(word).copied()
}
