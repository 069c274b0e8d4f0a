//! The small charts.

use eframe::egui::{FontId, Role, Ui, WidgetInfo};
use egui_plot::{
    AxisHints, Bar, BarChart, GridInput, GridMark, Line, LineStyle, Plot, PlotUi, Points,
};
use tr::tr;

use crate::app::day::Planning;
use crate::app::{theme, widgets};
use crate::field::{OilUnit, round_below};
use crate::support::locale;

/// A chart to read, not to steer.
fn still<'a>(name: &str, height: f32) -> Plot<'a> {
    Plot::new(name)
        .height(height)
        .allow_drag(false)
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false)
        .show_crosshair(false)
        .show_x(false)
        .show_y(false)
        .sense(eframe::egui::Sense::hover())
        .grid_spacing(4.0..=8.0)
        .show_background(false)
        .y_grid_spacer(|input| round_marks(&input))
        .x_grid_spacer(|input| round_marks(&input))
        .custom_y_axes(vec![axis(AxisHints::new_y(), amount).min_thickness(28.0)])
}

fn amount(value: f64) -> String {
    if value >= 1000.0 { locale::number(value, 0) } else { locale::editable(value) }
}

fn title(ui: &mut Ui, name: &str) {
    widgets::note(ui, name);
    ui.add_space(4.0);
}

/// An axis that labels every mark.
fn axis<'a>(hints: AxisHints<'a>, label: impl Fn(f64) -> String + 'a) -> AxisHints<'a> {
    hints
        .label_spacing(1.0..=2.0)
        .tick_label_font(FontId::proportional(10.5))
        .formatter(move |mark, _| label(mark.value))
}

/// Two to four marks, at multiples of 1, 2 or 5.
fn round_marks(input: &GridInput) -> Vec<GridMark> {
    let (low, high) = input.bounds;
    let step_size = round_below((high - low) / 1.6);
    let values = (0..5).map(|index| ((low / step_size).ceil() + f64::from(index)) * step_size);
    values.filter(|&value| value <= high).map(|value| GridMark { value, step_size }).collect()
}

fn show<'a>(ui: &mut Ui, name: &str, plot: Plot<'a>, contents: impl FnOnce(&mut PlotUi<'a>) + 'a) {
    let plot = plot.grid_color(theme::colours(ui).line);
    plot.show(ui, contents).response.widget_info(|| WidgetInfo::labeled(Role::Image, true, name));
}

/// The best plan's oil and the bound on it, against time.
pub fn progress(ui: &mut Ui, planning: &Planning, unit: OilUnit) {
    let Some(last) = planning.trace.last() else {
        return;
    };
    let now = planning.run.elapsed().as_secs_f64().max(last.seconds);
    let steps = |amounts: Vec<f64>| -> Vec<[f64; 2]> {
        let starts = planning.trace.iter().map(|sample| sample.seconds);
        let spans = starts.clone().zip(starts.skip(1).chain([now]));
        spans.zip(amounts).flat_map(|((from, to), amount)| [[from, amount], [to, amount]]).collect()
    };
    let (oil, bound) =
        planning.trace.iter().map(|sample| (sample.oil.amount(), sample.bound.amount())).unzip();
    let colours = theme::colours(ui);
    // The first plans and bounds are far off, and would flatten the gap that is left.
    let margin = (last.bound - last.oil).amount().max(0.02 * last.bound.amount()).max(0.01);
    let (low, high) = ((last.oil.amount() - margin).max(0.0), last.bound.amount() + margin);
    let name = tr!("Oil and bound against time");
    let plot = still(&name, 84.0)
        .width(ui.available_width() - 16.0)
        .custom_x_axes(vec![axis(AxisHints::new_x(), |value| {
            format!("{} s", locale::editable(value))
        })]);
    show(ui, &name, plot, |plot| {
        plot.set_plot_bounds(egui_plot::PlotBounds::from_min_max([0.0, low], [now.max(0.1), high]));
        plot.line(
            Line::new("", steps(bound))
                .allow_band(false)
                .color(colours.weak)
                .style(LineStyle::dashed_dense())
                .width(1.5_f32),
        );
        plot.line(Line::new("", steps(oil)).allow_band(false).color(colours.accent).width(2.0_f32));
    });
    widgets::note(
        ui,
        tr!("Solid: oil found. Dashed: at most {bound}.", bound = last.bound.display(unit)),
    );
}

/// One bar for each label, with `marked` standing out.
pub fn bars(
    ui: &mut Ui,
    name: String,
    height: f32,
    values: Vec<(String, f64)>,
    marked: Option<usize>,
) {
    let colours = theme::colours(ui);
    let bar = |(at, (_, value)): (usize, &(String, f64))| {
        let fill = if marked.is_none_or(|marked| marked == at) {
            colours.accent
        } else {
            colours.accent.lerp_to_gamma(colours.card, 0.5)
        };
        Bar::new(at as f64, *value).width(0.6).fill(fill).stroke(eframe::egui::Stroke::NONE)
    };
    let chart = BarChart::new("", values.iter().enumerate().map(bar).collect()).allow_hover(false);
    show_bars(ui, &name, height, values.into_iter().map(|(label, _)| label).collect(), chart);
}

/// Two bars for each label: a grey one, and one that stands out.
pub fn paired_bars(ui: &mut Ui, name: String, height: f32, values: Vec<(String, [f64; 2])>) {
    let colours = theme::colours(ui);
    let pair = |(at, (_, [quiet, loud])): (usize, &(String, [f64; 2]))| {
        [(-0.18, *quiet, colours.well), (0.18, *loud, colours.accent)].map(
            |(shift, value, fill)| {
                Bar::new(at as f64 + shift, value)
                    .width(0.34)
                    .fill(fill)
                    .stroke(eframe::egui::Stroke::NONE)
            },
        )
    };
    let chart =
        BarChart::new("", values.iter().enumerate().flat_map(pair).collect()).allow_hover(false);
    show_bars(ui, &name, height, values.into_iter().map(|(label, _)| label).collect(), chart);
}

fn show_bars(ui: &mut Ui, name: &str, height: f32, labels: Vec<String>, chart: BarChart) {
    const LEAST_SLOTS: f64 = 3.0;
    let count = labels.len();
    title(ui, name);
    let plot = still(name, height)
        .show_grid([false, true])
        .include_y(0.0)
        .include_x(LEAST_SLOTS - 0.5)
        .x_grid_spacer(move |input| whole_marks(&input, count))
        .custom_x_axes(vec![axis(AxisHints::new_x(), move |at| {
            labels.get(at as usize).cloned().unwrap_or_default()
        })]);
    show(ui, name, plot, |plot| plot.bar_chart(chart));
}

/// A mark under each bar, or under every few where they are crowded.
fn whole_marks(input: &GridInput, count: usize) -> Vec<GridMark> {
    const MOST_LABELS: usize = 7;
    let step_size = input.bounds.1 - input.bounds.0;
    (0..count)
        .step_by(count.div_ceil(MOST_LABELS).max(1))
        .map(|at| GridMark { value: at as f64, step_size })
        .collect()
}

/// Oil against shift length in hours.
pub fn curve(ui: &mut Ui, name: String, height: f32, points: Vec<[f64; 2]>) {
    let colour = theme::colours(ui).accent;
    title(ui, &name);
    let plot = still(&name, height).custom_x_axes(vec![axis(AxisHints::new_x(), |value| {
        format!("{} h", locale::editable(value))
    })]);
    show(ui, &name, plot, |plot| {
        plot.line(Line::new("", points.clone()).color(colour).width(2.0_f32));
        plot.points(Points::new("", points).color(colour).radius(3.5_f32));
    });
}
