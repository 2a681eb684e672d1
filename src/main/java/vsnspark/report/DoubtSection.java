package vsnspark.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import vsnspark.model.Model;
import vsnspark.numerics.stats.DescriptiveStatistics;
import vsnspark.report.Plot.Mark;
import vsnspark.report.Plot.Series;
import vsnspark.vsn.CalibrationDoubt;

/** The part of a report that shows how one-sided changes have shifted the samples. */
final class DoubtSection {
  private static final int MAX_SAMPLES = 300;

  private DoubtSection() {}

  static void addTo(ReportPage page, CalibrationDoubt doubt, Model model) {
    List<String> samples = model.samples();
    List<Integer> ordered =
        IntStream.range(0, samples.size())
            .boxed()
            .filter(sample -> Double.isFinite(doubt.levels().get(sample)))
            .sorted(Comparator.comparing(doubt.levels()::get))
            .toList();
    List<String> names = new ArrayList<>();
    List<double[]> points = new ArrayList<>();
    for (int place : DescriptiveStatistics.evenly(ordered.size(), MAX_SAMPLES).toArray()) {
      names.add(samples.get(ordered.get(place)));
      points.add(new double[] {names.size(), doubt.levels().get(ordered.get(place))});
    }
    page.add(
        "doubt",
        "Have one-sided changes shifted the samples?",
        String.format(
            Locale.ROOT,
            "Yes, by %.2f log2 or more. Each point is where the better-fitting half of the features"
                + " lies in a sample, and should be near zero. It lies low in a sample in which"
                + " many other features are up. %s",
            doubt.shift(),
            CalibrationDoubt.remedy(model.settings().options())),
        "",
        List.of(
            ReportPage.View.of(
                Plot.bySample(
                    "The level of the unchanged features",
                    "Difference from the mean, log2",
                    names,
                    new Series(Mark.POINTS, "Sample", points, List.of()),
                    Series.of(
                        Mark.DASHES,
                        "No shift",
                        List.of(0.5, names.size() + 0.5),
                        List.of(0, 0))))));
  }
}
