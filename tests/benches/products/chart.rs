//! Speed-up against operand size, from the rows just measured.

use std::error::Error;
use std::path::Path;

use plotters::prelude::*;

use crate::algorithms::BITS;
use crate::timer::{Row, Timer};

/// The contenders that are drawn, in Okabe and Ito's colours.
const LINES: [(&str, RGBColor); 6] = [
    ("plain", RGBColor(140, 140, 140)),
    ("cariow", RGBColor(230, 159, 0)),
    ("zorn", RGBColor(0, 158, 115)),
    ("rank22", RGBColor(0, 114, 178)),
    ("rank21_88", RGBColor(204, 121, 167)),
    ("fastest", BLACK),
];

/// Draws a panel for each library that was measured at every size.
pub(crate) fn draw(timer: &Timer, path: &Path) -> Result<(), Box<dyn Error>> {
    let rows_of = |library: &'static str| -> Option<(&str, Vec<&Row>)> {
        let row = |bits: &usize| {
            timer.rows.iter().find(|row| row.work == format!("{library} {bits} bits"))
        };
        Some((library, BITS.iter().map(row).collect::<Option<Vec<&Row>>>()?))
    };
    let panels: Vec<(&str, Vec<&Row>)> =
        ["BigInt", "rug Integer"].into_iter().filter_map(rows_of).collect();
    if panels.is_empty() {
        return Ok(());
    }
    let root = SVGBackend::new(path, (480 * panels.len() as u32, 420)).into_drawing_area();
    root.fill(&WHITE)?;
    for ((library, rows), area) in panels.iter().zip(root.split_evenly((1, panels.len()))) {
        let speed_up = |row: &Row, contender: &str| -> f64 {
            let own = row.times.iter().find(|(name, _)| *name == contender);
            row.times[0].1 / own.expect("each line is a contender").1
        };
        let mut chart = ChartBuilder::on(&area)
            .caption(library, ("sans-serif", 20))
            .margin(14)
            .margin_right(24)
            .x_label_area_size(44)
            .y_label_area_size(48)
            .build_cartesian_2d(BITS[0].ilog2()..BITS[BITS.len() - 1].ilog2(), -2.0..5.0_f64)?;
        (chart.configure_mesh())
            .light_line_style(TRANSPARENT)
            .x_labels(7)
            .x_label_formatter(&|log: &u32| (1_u32 << log).to_string())
            .y_labels(8)
            .y_label_formatter(&|log: &f64| log.exp2().to_string())
            .x_desc("bits in each component")
            .y_desc("speed-up over the plain schoolbook")
            .label_style(("sans-serif", 14))
            .draw()?;
        for (contender, colour) in LINES {
            let points = BITS
                .iter()
                .zip(rows)
                .map(|(bits, row)| (bits.ilog2(), speed_up(row, contender).log2()));
            (chart.draw_series(LineSeries::new(points, colour.stroke_width(2)))?)
                .label(contender)
                .legend(move |(x, y)| {
                    PathElement::new([(x, y), (x + 18, y)], colour.stroke_width(2))
                });
        }
        (chart.configure_series_labels())
            .position(SeriesLabelPosition::UpperMiddle)
            .label_font(("sans-serif", 14))
            .background_style(WHITE)
            .border_style(BLACK.mix(0.3))
            .draw()?;
    }
    root.present()?;
    println!("chart: {}", path.display());
    Ok(())
}
