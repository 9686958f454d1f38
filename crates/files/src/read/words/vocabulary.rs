//! The words of headings in English, French, German, Spanish, Italian and Portuguese.
//!
//! They stand in lower case, without accents. Several words are joined: `worstcaseexecution`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use cpedf_core::model::Field;

use super::column::Meaning::{Job, Shared, Unmodelled, Used};
use super::column::{Column, Feature, Meaning, Setting};
use crate::read::is_among;

/// Each line has a meaning and words for it. Of two columns with one meaning, that from the earlier line wins.
///
/// The keys of the fields, such as "period", are not listed: [`Term::of`] takes them from [`Field`].
const NAMES: &[(Meaning, &str)] = &[
    (Meaning::NAME, "name names nom nombre nome bezeichnung"),
    (
        Meaning::NAME,
        "task tasks process thread tache taches processus aufgabe prozess tarea tareas proceso compito \
         processo attivita tarefa tarefas τ τi tau taui label",
    ),
    (Meaning::NAME, "id pid tid no nr number numero index n"),
    (
        Meaning::PERIOD,
        "periods periode periodes perioden periodo periodos periodi periodendauer periodenlange \
         periodicity periodicite periodicidad periodicita periodicidade zykluszeit interarrival \
         mininterarrival minimuminterarrival mit",
    ),
    (Meaning::PERIOD, "t ti"),
    (Meaning::PERIOD, "p pi"),
    (Meaning::WCET, "wcets worstcaseexecution worstcasecomputation maxexecution executionmax costmax cmax"),
    (
        Meaning::WCET,
        "c ci execution exec computation compute comp processing cost costs capacity burst runtime runtimes \
         run executioncost calcul capacite cout ausfuhrung ausfuhrungszeit ausfuehrungszeit ausfuhrungsdauer \
         rechenzeit laufzeit bearbeitungszeit berechnungszeit ejecucion computo computacion coste costo \
         esecuzione calcolo computazione elaborazione execucao computacao processamento custo",
    ),
    (Meaning::WCET, "e ei duration duree dauer duracion durata duracao"),
    (
        Meaning::DEADLINE,
        "deadlines relativedeadline echeance echeances delaicritique frist fristen zeitschranke \
         termin plazo plazos vencimiento limite scadenza scadenze prazo prazos",
    ),
    (Meaning::DEADLINE, "d di dl"),
    (Meaning::OFFSET, "offsets phase phases phasing decalage versatz fase desfase o oi φ φi phi"),
    (
        Meaning::OFFSET,
        "release firstrelease arrival start activationdate activation reveil arrivee ankunftszeit startzeit \
         bereitzeit llegada activacion arrivo rilascio attivazione chegada liberacao ativacao r ri r0",
    ),
    (Meaning::PRIORITY, "prio prios pri priorite prioritat prioritaet prioridad priorita prioridade"),
    (Used(Column::Preempts), "x xi preempts preempt maypreempt canpreempt"),
    (Used(Column::Field(Field::Delay)), "preemptiondelay"),
    (Meaning::ALPHA, "alpha α"),
    (Shared(Setting::Pattern), "releases"),
    (Shared(Setting::Priorities), "priorities"),
    (Shared(Setting::Ties), "ties"),
    (
        Shared(Setting::Policy),
        "policy scheduler scheduling algorithm algo priorityassignment politique ordonnancement ordonnanceur \
         algorithme algorithmus verfahren politica planificador algoritmo escalonador escalonamento",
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
const QUALIFIERS: [(Meaning, &str); 6] = [
    (
        Meaning::WCET,
        "worst case wc max maximum maximal maximale maximo maxima massimo cpu pire cas au peor pior peggiore \
         caso no nel",
    ),
    (
        Meaning::PERIOD,
        "min minimum minimal minimale minimo inter arrival activation activacion attivazione ativacao",
    ),
    (Meaning::DEADLINE, "max maximum maximal maximale maximo massima hard"),
    (Meaning::OFFSET, "first initial premiere premier inicial iniziale"),
    (Meaning::PRIORITY, "fixed static base level 0 1 is high higher highest low lower lowest"),
    (Shared(Setting::Policy), "default type name"),
];

/// Words that make a symbol stand for something else: `C min` is no WCET.
pub const OTHER_QUANTITIES: &str = "min max best bcet avg average mean lo hi absolute abs absolue absoluto \
    absoluta assoluta response reponse antwortzeit respuesta risposta resposta utilization utilisation \
    utilizacion auslastung remaining finish total server new old hz khz mhz h hours ps % percent";

/// A rank that loses to every line of [`NAMES`].
pub const LAST_RANK: usize = NAMES.len();

/// What the vocabulary knows of a word. The words of one line have equal terms.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Term {
    pub meaning: Meaning,
    /// The index of its line in [`NAMES`]. Lower is surer.
    pub rank: usize,
}

impl Term {
    pub fn of(word: &str) -> Option<Self> {
        static TERMS: LazyLock<BTreeMap<&str, Term>> = LazyLock::new(all_terms);
        TERMS.get(word).copied()
    }

    /// A field's key counts as a word of the field's first line. A field needs no line.
    pub fn of_key(field: Field) -> Self {
        let meaning = Used(Column::Field(field));
        let first_line = NAMES.iter().position(|&(listed, _)| listed == meaning);
        Self { meaning, rank: first_line.unwrap_or(LAST_RANK) }
    }
}

fn all_terms() -> BTreeMap<&'static str, Term> {
    let mut terms = BTreeMap::new();
    for (rank, &(meaning, words)) in NAMES.iter().enumerate() {
        for word in words.split(' ') {
            terms.insert(word, Term { meaning, rank });
        }
    }
    // The keys go in last, so that a new field takes its key from any other meaning.
    for field in Field::all() {
        terms.insert(field.key(), Term::of_key(field));
    }
    terms
}

/// Whether `word` is among the [`QUALIFIERS`] of `meaning`.
pub fn qualifies(word: &str, meaning: Meaning) -> bool {
    QUALIFIERS.iter().any(|&(qualified, words)| qualified == meaning && is_among(word, words))
}
