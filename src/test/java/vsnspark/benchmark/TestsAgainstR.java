package vsnspark.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * The tests of differential expression beside R's. R makes the data, and is timed on a matrix that
 * it already holds.
 */
final class TestsAgainstR {
  private static final String START =
      """
      args <- commandArgs(TRUE); n <- as.integer(args[2]); d <- as.integer(args[3]); set.seed(1)
      sheet <- data.frame(sample = paste0("s", 1:d), batch = paste0("b", 1:d %% 4),
        donor = paste0("d", (1:d - 1) %/% 4),
        group = rep(c("A", "B"), each = d / 2), age = round(runif(d, 20, 70)))
      design <- model.matrix(~ batch + age + group, sheet)
      effect <- outer(1:n <= n / 20, sheet$group == "B")
      save <- function(y) {
        write.table(sheet, file.path(args[1], "sheet.tsv"),
          sep = "\\t", quote = FALSE, row.names = FALSE)
        writeBin(as.double(y), file.path(args[1], "matrix"))
      }
      """;

  private static final String LIMMA =
      """
      y <- runif(n, 4, 14) + effect / 2 + matrix(rnorm(n * d), n) * sqrt(0.2 / rgamma(n, 2.5))
      y[sample(n * d, n * d / 20)] <- NA
      save(y); library(limma)
      time <- system.time(fit <- eBayes(lmFit(y, design)))
      cat("\\n", time[["elapsed"]], sum(p.adjust(fit$p.value[, 6], "BH") <= 0.05))
      """;

  private static final String DONORS =
      """
      donors <- matrix(rnorm(n * d / 4), n)[, rep(1:(d / 4), each = 4)]
      y <- runif(n, 4, 14) + effect / 2 +
        (0.8 * donors + matrix(rnorm(n * d), n)) * sqrt(0.2 / rgamma(n, 2.5))
      save(y)
      """;

  /** Its time is that of a tenth of the rows, times 10. It takes each row by itself. */
  private static final String DUPLICATE_CORRELATION =
      """
      library(limma)
      time <- 10 * system.time(
        rho <- duplicateCorrelation(y[1:(n / 10), ], design, block = sheet$donor))
      time <- time + system.time(
        fit <- eBayes(lmFit(y, design, block = sheet$donor, correlation = rho$consensus)))
      cat("\\n", time[["elapsed"]], sum(p.adjust(fit$p.value[, 6], "BH") <= 0.05))
      """;

  private static final String COUNTS =
      """
      mu <- outer(exp(rnorm(n, 3.5, 2)), runif(d, 0.5, 2)) * 1.3^effect
      size <- rchisq(n, 20) / 20 / (0.08 + 0.5 / sqrt(rowMeans(mu) + 1))
      y <- matrix(rnbinom(n * d, mu = mu, size = size), n); rm(mu); save(y)
      """;

  private static final String EDGER =
      """
      library(edgeR)
      time <- system.time({
        counts <- DGEList(y)
        counts <- calcNormFactors(counts[filterByExpr(counts, design), , keep.lib.sizes = FALSE])
        test <- glmQLFTest(glmQLFit(estimateDisp(counts, design, tagwise = FALSE), design))
      })
      cat("\\n", time[["elapsed"]], sum(p.adjust(test$table$PValue, "BH") <= 0.05))
      """;

  private static final String TO_PARQUET =
      """
      import sys, numpy, pyarrow as pa, pyarrow.parquet as pq
      folder, n = sys.argv[1], int(sys.argv[2])
      columns = {"id": [f"f{row}" for row in range(n)]}
      for i, values in enumerate(numpy.fromfile(folder + "/matrix").reshape(-1, n)):
          columns[f"s{i + 1}"] = pa.array(values, from_pandas=True)
      pq.write_table(pa.table(columns), folder + "/input.parquet")
      """;

  private static final int RUNS = 3;

  /** Medians of our runs. */
  private record Ours(double command, double fit, long significant) {}

  private TestsAgainstR() {}

  static void run(String name) throws IOException, InterruptedException {
    switch (name) {
      case "limma" -> compare("limma", 1_000_000, 100, LIMMA);
      case "edger" -> compare("edgeR", 60_000, 500, COUNTS + EDGER, "--method=quasi-likelihood");
      case "blocks" -> blocks();
      default -> countScaling();
    }
  }

  /** Donors of four samples each: beside limma, and then ten times the samples. */
  private static void blocks() throws IOException, InterruptedException {
    compare("limma", 20_000, 400, DONORS + DUPLICATE_CORRELATION, "--block=donor");
    String[] both = {"--block=donor", "--sample-weights=auto"};
    Ours small = compare("limma", 5000, 2000, DONORS, both);
    Ours large = compare("limma", 5000, 20_000, DONORS, both);
    printGrowth("samples", small, large);
  }

  /** Ten times the features, without R's fit. */
  private static void countScaling() throws IOException, InterruptedException {
    Ours small = compare("edgeR", 60_000, 500, COUNTS, "--method=quasi-likelihood");
    Ours large = compare("edgeR", 600_000, 500, COUNTS, "--method=quasi-likelihood");
    printGrowth("features", small, large);
  }

  private static void printGrowth(String what, @Nullable Ours small, @Nullable Ours large) {
    if (small != null && large != null) {
      System.out.printf(
          Locale.ROOT,
          "Ten times the %s: %.1f times the command, and %.1f times the fit.%n",
          what,
          large.command / small.command,
          large.fit / small.fit);
    }
  }

  private static @Nullable Ours compare(
      String peer, int features, int samples, String script, String... options)
      throws IOException, InterruptedException {
    if (!Timed.works("Rscript", "-e", "library(" + peer + ")")
        || !Timed.works("python3", "-c", "import numpy, pyarrow")) {
      System.out.println("This needs R with " + peer + ", and python3 with numpy and pyarrow.");
      return null;
    }
    Path folder = Files.createTempDirectory(Path.of("target"), "benchmark");
    try {
      Timed r =
          Timed.run(
              "Rscript",
              Files.writeString(folder.resolve("peer.R"), START + script),
              folder,
              features,
              samples);
      Timed.run("python3", "-c", TO_PARQUET, folder, features);
      Ours ours = ours(folder, (long) features * samples > 200_000_000 ? 1 : RUNS, options);
      System.out.printf(
          Locale.ROOT,
          "%,d x %,d: our command %.1f s, of which the fit %.1f s, with %,d significant.%n",
          features,
          samples,
          ours.command,
          ours.fit,
          ours.significant);
      String[] facts = r.output().substring(r.output().lastIndexOf('\n') + 1).strip().split(" ");
      if (facts.length == 2) {
        double seconds = Double.parseDouble(facts[0]);
        System.out.printf(
            Locale.ROOT,
            "%s: %.1f s, with %s significant. Our command is %.1f times as fast, and our fit %.1f"
                + " times.%n",
            peer,
            seconds,
            facts[1],
            seconds / ours.command,
            seconds / ours.fit);
      }
      return ours;
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  private static Ours ours(Path folder, int runs, String... options)
      throws IOException, InterruptedException {
    double[][] seconds = new double[2][runs];
    long significant = 0;
    for (int run = 0; run < runs; run++) {
      Stream<Object> command =
          Stream.of(
              Workload.LAUNCHER,
              "test",
              folder.resolve("input.parquet"),
              "--sheet",
              folder.resolve("sheet.tsv"),
              "--design=~ batch + age + group",
              "--overwrite",
              "--out",
              folder.resolve("out"));
      seconds[0][run] = Timed.run(Stream.concat(command, Stream.of(options)).toArray()).seconds();
      JsonNode summary = new ObjectMapper().readTree(folder.resolve("out/summary.json").toFile());
      seconds[1][run] = summary.at("/seconds/fit").asDouble();
      significant = summary.at("/contrasts/0/significant").asLong();
    }
    return new Ours(
        Benchmarks.median(Arrays.stream(seconds[0])),
        Benchmarks.median(Arrays.stream(seconds[1])),
        significant);
  }
}
