//! A unit's activities as they are written down, one after the other with no gap.

use super::activity::{Activity, INSTANT, Spot, Task};
use crate::field::{Metres, Minutes};
use crate::problem::{Node, Rest, Timetable};
use crate::travel::{Leg, Travel};

/// Lengths that differ by less than this share are of one and the same road.
const SAME_ROAD: f64 = 0.001;

#[derive(Clone, Debug)]
pub struct Diary {
    pub activities: Vec<Activity>,
    /// Where the unit is before its first.
    pub depot: Node,
}

impl Diary {
    pub fn now(&self) -> Minutes {
        self.activities.last().map_or(Minutes(0.0), |last| last.end)
    }

    pub fn spot(&self) -> Spot {
        self.activities.last().map_or(Spot::at(self.depot), |last| last.spot)
    }

    pub fn rest(&self) -> Option<&Activity> {
        self.activities.iter().find(|activity| activity.task == Task::Break)
    }

    /// Adds `activity`, moved to begin now.
    pub fn append(&mut self, activity: Activity) {
        let begin = self.now();
        let end = if begin == activity.begin { activity.end } else { begin + activity.duration() };
        self.activities.push(Activity { begin, end, ..activity });
    }

    /// Does `task` where the unit is.
    pub fn stay(&mut self, task: Task, end: Minutes) {
        let spot = self.spot().place().map_or(self.spot(), Spot::at);
        self.activities.push(Activity { task, begin: self.now(), end, spot });
    }

    pub fn wait_until(&mut self, end: Minutes) {
        if end > self.now() + INSTANT {
            self.stay(Task::Wait, end);
        }
    }

    /// The drives by which the unit can come to a place: none from a place, and else on along its
    /// leg or back. It turns only on a road that runs both ways, and must where its own has closed.
    fn exits(&self, travel: &Travel) -> Vec<(Node, Option<Activity>)> {
        let spot = self.spot();
        if let Some(place) = spot.place() {
            return vec![(place, None)];
        }
        let Spot { from, to, share } = spot;
        let whole = self.activities.iter().rev().find_map(|activity| match activity.task {
            Task::Drive { since, .. } if since != share => {
                Some(scaled(activity.driven(), (share - since).abs().recip()))
            }
            _ => None,
        });
        let Some(whole) = whole else { return Vec::new() };
        let margin = Metres(1.0) + whole.length * SAME_ROAD;
        let on = travel.leg(from, to).filter(|leg| leg.length <= whole.length + margin);
        let back = on.map_or(Some(whole), |on| {
            travel.leg(to, from).filter(|back| (back.length - on.length).0.abs() <= margin.0)
        });
        let exit = |place, leg: Leg, until: f64| {
            let part = scaled(leg, (until - share).abs());
            (place, Some(drive(Spot { share: until, ..spot }, share, part)))
        };
        let exits = [on.map(|leg| exit(to, leg, 1.0)), back.map(|leg| exit(from, leg, 0.0))];
        exits.into_iter().flatten().collect()
    }

    /// The quickest drives from where the unit is to `to`, if any road leads there.
    pub fn way_to(&self, to: Node, travel: &Travel) -> Option<Vec<Activity>> {
        let ways = self.exits(travel).into_iter().filter_map(|(from, exit)| {
            let onward = drive(Spot { from, to, share: 1.0 }, 0.0, travel.leg(from, to)?);
            let is_there = exit.is_some() && from == to;
            Some(exit.into_iter().chain((!is_there).then_some(onward)).collect::<Vec<_>>())
        });
        ways.min_by(|a, b| minutes(a).total_cmp(&minutes(b)))
    }

    /// The minutes of [`Self::way_to`]; infinite where there is none.
    pub fn minutes_to(&self, to: Node, travel: &Travel) -> f64 {
        self.way_to(to, travel).map_or(f64::INFINITY, |way| minutes(&way))
    }

    /// Goes on as `table` says, whose times count from now, and on to `home`.
    pub fn follow(
        &mut self,
        table: &Timetable,
        home: Node,
        travel: &Travel,
        pump: impl Fn(Node, Minutes) -> Task,
    ) {
        let origin = self.now();
        let shifted =
            |rest: Rest| Rest { start: origin + rest.start, end: origin + rest.end, ..rest };
        let mut rest = table.rest.map(shifted);
        let mut visit = |place: Node, start: Minutes, work: Option<(Task, Minutes)>| {
            let is_due = |rest: &mut Rest| rest.leg.1 == place && rest.start <= origin + start;
            let mut due = rest.take_if(is_due);
            for drive in self.way_to(place, travel).unwrap_or_default() {
                self.drive(drive, &mut due);
            }
            if let Some(rest) = due {
                self.wait_until(rest.start);
                self.stay(Task::Break, rest.end);
            }
            if let Some((task, leave)) = work {
                self.wait_until(origin + start);
                self.stay(task, origin + leave);
            }
        };
        for (index, call) in table.stops.iter().enumerate() {
            for unload in table.unloads.iter().filter(|unload| unload.after_stops == index) {
                visit(unload.station, unload.start, Some((Task::Unload, unload.leave)));
            }
            let task = pump(call.well, origin + call.latest_start);
            visit(call.well, call.start, Some((task, call.leave)));
        }
        visit(home, table.home, None);
    }

    /// Takes the break before or during `drive`, if it begins by then.
    fn drive(&mut self, drive: Activity, rest: &mut Option<Rest>) {
        let (begin, end) = (self.now(), self.now() + drive.duration());
        let mut left = Activity { begin, end, ..drive };
        if let Some(rest) = rest.take_if(|rest| rest.start + INSTANT < end) {
            if rest.start > begin + INSTANT {
                let [first, second] = left.split(rest.start);
                self.append(first);
                left = second;
            }
            self.stay(Task::Break, rest.end);
        }
        self.append(left);
    }
}

fn drive(spot: Spot, since: f64, leg: Leg) -> Activity {
    let task = Task::Drive { since, length: leg.length };
    Activity { task, begin: Minutes(0.0), end: leg.time, spot }
}

fn scaled(leg: Leg, factor: f64) -> Leg {
    Leg { time: leg.time * factor, length: leg.length * factor }
}

fn minutes(way: &[Activity]) -> f64 {
    way.iter().map(|drive| drive.duration().0).sum()
}
