//! The dispatcher, which jumps from event to event, against one that takes every tick.

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{random_releases, replay};
use crate::model::samples::small_sets;
use crate::model::{Order, Priorities, Rule, TaskSet, Ticks};
use crate::schedule::{Arrival, Instant, Job, Timeline};

const RANKS: u32 = 3;

/// Algorithm 1 tick by tick.
#[derive(Default)]
struct TickByTick {
    jobs: Vec<Job>,
    /// For each job, its remaining work and delay.
    left: Vec<Ticks>,
    running: Option<usize>,
    preemptions: usize,
    /// What ran after each instant at which something was released or completed.
    decisions: Vec<(Instant, Option<usize>)>,
    /// The wait queue's length after the decisions of each tick.
    queue_lengths: Vec<usize>,
}

impl TickByTick {
    fn run(set: &TaskSet, order: &Order, releases: &[Arrival], until: Ticks) -> Self {
        let mut run = Self::default();
        for now in 0..until {
            for rank in 0..RANKS {
                let first_new = run.jobs.len();
                for arrival in releases.iter().filter(|arrival| arrival.time == now && arrival.rank == rank) {
                    run.release(set, order, arrival);
                }
                let has_completed = rank == 0 && run.jobs.iter().any(|job| job.finish == Some(now));
                run.decide(set, first_new);
                if has_completed || run.jobs.len() > first_new {
                    run.decisions.push((Instant { time: now, rank }, run.running));
                }
            }
            let unfinished = run.left.iter().filter(|&&left| left > 0).count();
            run.queue_lengths.push(unfinished.saturating_sub(1));
            run.work_one_tick(now);
        }
        run
    }

    fn release(&mut self, set: &TaskSet, order: &Order, &Arrival { time, rank, task, .. }: &Arrival) {
        let deadline = time + set.tasks[task].deadline;
        let urgency = order.urgency(task, deadline);
        let work = set.tasks[task].wcet;
        self.jobs.push(Job {
            task,
            release: time,
            rank,
            work,
            unused: 0,
            deadline,
            urgency,
            blocked_by: None,
            finish: None,
        });
        self.left.push(work);
    }

    fn decide(&mut self, set: &TaskSet, first_new: usize) {
        let new_jobs = first_new..self.jobs.len();
        let can_preempt = |&id: &usize| set.tasks[self.jobs[id].task].preempts && self.outranks_running(id);
        let rival = self.most_urgent(new_jobs.clone().filter(can_preempt));
        if let Some(id) = rival {
            self.left[id] += set.delay(self.jobs[id].task);
            self.preemptions += 1;
        }
        if rival.is_some() || self.running.is_none() {
            self.running = self.most_urgent((0..self.jobs.len()).filter(|&id| self.left[id] > 0));
        }
        for id in new_jobs {
            if self.outranks_running(id) {
                self.jobs[id].blocked_by = self.running.map(|running| running as u32);
            }
        }
    }

    fn outranks_running(&self, id: usize) -> bool {
        self.running.is_some_and(|running| self.jobs[id].urgency < self.jobs[running].urgency)
    }

    fn most_urgent(&self, ids: impl Iterator<Item = usize>) -> Option<usize> {
        ids.min_by_key(|&id| (self.jobs[id].urgency, self.jobs[id].release, self.jobs[id].task))
    }

    fn work_one_tick(&mut self, now: Ticks) {
        let Some(id) = self.running else { return };
        self.left[id] -= 1;
        if self.left[id] == 0 {
            self.jobs[id].finish = Some(now + 1);
            self.running = None;
        }
    }
}

#[test]
fn events_give_what_ticks_give() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(31);
    for (set, priorities) in small_sets(31, 2000).zip(Priorities::ALL.iter().copied().cycle()) {
        let rule = Rule { order: Order::new(&set, priorities).unwrap(), ..Rule::controlled(&set) };
        let releases = random_releases(&set, 70, RANKS, &mut rng);
        let timeline = Timeline::run(&set, &rule, releases.iter().copied(), 60);
        let schedule = &timeline.schedule;
        let expected = TickByTick::run(&set, &rule.order, &releases, 60);
        assert_eq!(Vec::from_iter(schedule.jobs()), expected.jobs);
        assert_eq!(schedule.preemptions().count(), expected.preemptions);
        let decisions = schedule.decisions().map(|made| (made.instant(), made.after.map(|id| id as usize)));
        assert_eq!(Vec::from_iter(decisions), expected.decisions);
        for time in 0..60 {
            let length = timeline.queue(Instant::end_of(time), 3).length;
            assert_eq!(length, expected.queue_lengths[time as usize]);
        }

        assert!(schedule.slices().flat_map(|slice| [slice.start, slice.end]).is_sorted());
        for (id, job) in (0..).zip(schedule.jobs()).filter(|(_, job)| job.finish.is_some()) {
            let work = schedule.slices().filter(|slice| slice.job == id && !slice.is_delay);
            assert_eq!(work.map(|slice| slice.end - slice.start).sum::<u64>(), set.tasks[job.task].wcet);
        }
    }
}

#[test]
fn lemma_1_every_x_1_always_runs_an_earliest_deadline_and_every_x_0_never_preempts() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(32);
    for set in small_sets(32, 500) {
        let releases = random_releases(&set, 60, RANKS, &mut rng);
        let preemptive = replay(&set.with_uniform_x(true), &releases, 60);
        for slice in preemptive.slices() {
            let mut rivals = preemptive.jobs().filter(|job| {
                job.release < slice.end && job.finish.is_none_or(|finish| finish > slice.start)
            });
            assert!(rivals.all(|job| job.deadline >= preemptive.job(slice.job).deadline), "{set:?}");
        }
        let atomic = replay(&set.with_uniform_x(false), &releases, 60);
        let mut started: Vec<_> = atomic.slices().map(|slice| slice.job).collect();
        started.sort();
        assert!(started.windows(2).all(|pair| pair[0] != pair[1]), "{set:?}");
    }
}
