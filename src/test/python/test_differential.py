import math
import statistics

import pytest

import vsnspark
from vsnspark.ml import BatchAdjuster, DifferentialTest, SizeFactors, SizeFactorsModel

SAMPLES = [f"s{i}" for i in range(8)]


@pytest.fixture(scope="module")
def sheet(spark):
    return spark.createDataFrame(
        [(name, "AB"[i % 2]) for i, name in enumerate(SAMPLES)], "sample string, group string"
    )


def test_the_statistic_is_the_moderated_t(cohort, sheet):
    logged = cohort.selectExpr("id", *(f"asinh({name} / 100) as {name}" for name in SAMPLES))
    results = DifferentialTest(inputCols=SAMPLES, design="~ group", compare="group:B:A").run(
        logged, sheet
    )
    values = logged.first()[1:]
    first, second = values[::2], values[1::2]
    squares = 3 * (statistics.variance(first) + statistics.variance(second))
    variance = (squares + results.priorDf * results.priorVariance) / (6 + results.priorDf)
    change = statistics.mean(second) - statistics.mean(first)
    row = results.table.first()
    assert (row.id, row.contrast, row.status) == ("f0", "group: B vs A", "ok")
    assert row.statistic == pytest.approx(change / math.sqrt(variance / 2), rel=1e-9)
    assert results.contrasts.first().tested == 2000
    assert (results.warnings, results.numericColumns) == ([], [])


def test_blocks_weights_and_batches(spark, cohort):
    logged = cohort.selectExpr("id", *(f"asinh({name} / 100) as {name}" for name in SAMPLES))
    sheet = spark.createDataFrame(
        [(name, "AB"[i // 4], f"d{i // 2}", "xy"[i % 2]) for i, name in enumerate(SAMPLES)],
        "sample string, group string, donor string, plate string",
    )
    results = DifferentialTest(
        inputCols=SAMPLES, design="~ group", block="donor", correlation=0.25, sampleWeights="auto"
    ).run(logged, sheet)
    assert results.correlation == 0.25
    assert math.prod(row.weight for row in results.sampleWeights.collect()) == pytest.approx(1)

    values = logged.first()[1:]
    effect = (statistics.mean(values[::2]) - statistics.mean(values[1::2])) / 2
    adjuster = BatchAdjuster(inputCols=SAMPLES, remove="plate", keep="~ group")
    assert adjuster.adjust(logged, sheet).first().s0 == pytest.approx(values[0] - effect)
    with pytest.raises(vsnspark.BadInputError, match="confounded"):
        adjuster.setRemove(["donor"]).adjust(logged, sheet)


def test_a_bad_design_is_refused(cohort, sheet):
    with pytest.raises(vsnspark.BadInputError, match="Did you mean 'group'"):
        DifferentialTest(inputCols=SAMPLES, design="~ grup").test(cohort, sheet)
    with pytest.raises(TypeError, match="createDataFrame"):
        DifferentialTest(inputCols=SAMPLES, design="~ group").test(cohort, "sheet.tsv")
    with pytest.raises(vsnspark.BadInputError, match="needs a sheet"):
        DifferentialTest(inputCols=SAMPLES).setDesign("~ group").test(cohort)


def test_counts_are_scaled_and_tested(cohort, sheet, tmp_path):
    counts = cohort.limit(300).selectExpr(
        "id", *(f"int(abs({name}) / 50) as {name}" for name in SAMPLES)
    )
    rows = [row[1:] for row in counts.collect()]
    sizes = [sum(column) for column in zip(*rows)]
    SizeFactors(inputCols=SAMPLES, method="library-size").fit(counts).save(str(tmp_path / "model"))
    model = SizeFactorsModel.load(str(tmp_path / "model"))
    assert [row.library_size for row in model.table.collect()] == sizes
    assert model.transform(counts).first().s1 == pytest.approx(1e6 * rows[0][1] / sizes[1])

    test = DifferentialTest(
        inputCols=SAMPLES,
        design="~ group",
        method="nb",
        dispersion=0,
        priorCount=0,
        sizeFactors="library-size",
        noFilter=True,
    )
    first, second = (sum(rows[0][start::2]) / sum(sizes[start::2]) for start in (0, 1))
    assert test.test(counts, sheet).first().log2_fold_change == pytest.approx(
        math.log2(second / first)
    )
