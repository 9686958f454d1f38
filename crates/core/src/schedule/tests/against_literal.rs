use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{random_releases, replay};
use crate::model::samples::small_sets;
use crate::model::{Order, Priorities, Rule, TaskSet, Ticks};
use crate::schedule::{Arrival, Job, Schedule, Timeline};

/// Algorithm 1 tick by tick: the jobs, the preemptions, and the wait queue's length after each instant.
fn literal(
    set: &TaskSet,
    order: &Order,
    releases: &[Arrival],
    until: Ticks,
) -> (Vec<Job>, usize, Vec<usize>) {
    let (mut jobs, mut left, mut preemptions, mut queued) = (Vec::<Job>::new(), Vec::new(), 0, Vec::new());
    let mut running: Option<usize> = None;
    for now in 0..until {
        for rank in 0..3 {
            let first = jobs.len();
            for &Arrival { task, .. } in releases.iter().filter(|it| (it.time, it.rank) == (now, rank)) {
                jobs.push(Job {
                    task,
                    release: now,
                    rank,
                    deadline: now + set.tasks[task].deadline,
                    urgency: order.urgency(task, now + set.tasks[task].deadline),
                    blocked_by: None,
                    finish: None,
                });
                left.push(set.tasks[task].wcet);
            }
            let urgency = |&id: &usize| (jobs[id].urgency, jobs[id].release, jobs[id].task);
            let can_preempt = |&id: &usize| {
                set.tasks[jobs[id].task].preempts
                    && running.is_some_and(|it| jobs[id].urgency < jobs[it].urgency)
            };
            let rival = (first..jobs.len()).filter(can_preempt).min_by_key(urgency);
            if let Some(id) = rival {
                left[id] += set.delay(jobs[id].task);
                preemptions += 1;
            }
            if rival.is_some() || running.is_none() {
                running = (0..jobs.len()).filter(|&id| left[id] > 0).min_by_key(urgency);
            }
            for id in first..jobs.len() {
                jobs[id].blocked_by =
                    running.filter(|&it| jobs[id].urgency < jobs[it].urgency).map(|it| it as u32);
            }
        }
        queued.push(left.iter().filter(|&&left| left > 0).count().saturating_sub(1));
        if let Some(id) = running {
            left[id] -= 1;
            if left[id] == 0 {
                (jobs[id].finish, running) = (Some(now + 1), None);
            }
        }
    }
    (jobs, preemptions, queued)
}

#[test]
fn events_give_what_ticks_give() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(31);
    for (set, priorities) in small_sets(31, 2000).zip(Priorities::ALL.iter().copied().cycle()) {
        let rule = Rule { order: Order::new(&set, priorities).unwrap(), ..Rule::controlled(&set) };
        let releases = random_releases(&set, 70, 3, &mut rng);
        let timeline =
            Timeline::new(Schedule::run(&set, &rule, releases.iter().copied(), 60), set.tasks.len());
        let schedule = &timeline.schedule;
        let queued = (0..60).map(|time| timeline.queue((time, u32::MAX), 3).1).collect();
        assert_eq!(
            (schedule.jobs.clone(), schedule.preemptions().count(), queued),
            literal(&set, &rule.order, &releases, 60)
        );

        assert!(schedule.slices.windows(2).all(|pair| pair[0].end <= pair[1].start));
        for (id, job) in (0..).zip(&schedule.jobs).filter(|(_, job)| job.finish.is_some()) {
            let work = schedule.slices.iter().filter(|slice| slice.job == id && !slice.is_delay);
            assert_eq!(work.map(|slice| slice.end - slice.start).sum::<u64>(), set.tasks[job.task].wcet);
        }
    }
}

#[test]
fn lemma_1_every_x_1_always_runs_an_earliest_deadline_and_every_x_0_never_preempts() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(32);
    for set in small_sets(32, 500) {
        let releases = random_releases(&set, 60, 3, &mut rng);
        let preemptive = replay(&set.with_uniform_x(true), &releases, 60);
        for slice in &preemptive.slices {
            let mut rivals = (preemptive.jobs.iter()).filter(|job| {
                job.release < slice.end && job.finish.is_none_or(|finish| finish > slice.start)
            });
            assert!(rivals.all(|job| job.deadline >= preemptive.job(slice.job).deadline), "{set:?}");
        }
        let atomic = replay(&set.with_uniform_x(false), &releases, 60);
        let mut started: Vec<_> = atomic.slices.iter().map(|slice| slice.job).collect();
        started.sort();
        assert!(started.windows(2).all(|pair| pair[0] != pair[1]), "{set:?}");
    }
}
