import inspect
import os
import re

import pytest
from pyspark.ml import Pipeline, PipelineModel, Transformer
from pyspark.ml.util import DefaultParamsReadable, DefaultParamsWritable
from tables import ROOT, distance, distance_from_r

import vsnspark
from vsnspark.ml import BatchAdjuster, DifferentialTest, SizeFactors, Vsn, VsnModel

SAMPLES = [f"s{i}" for i in range(8)]


class Unchanged(Transformer, DefaultParamsReadable, DefaultParamsWritable):
    def _transform(self, dataset):
        return dataset


@pytest.fixture(scope="module")
def model(cohort):
    return Vsn(inputCols=SAMPLES).fit(cohort)


def test_the_fit_gives_the_values_of_r_on_the_vector_kernel(spark, cohort, model):
    assert distance_from_r(model.transform(cohort), "cohort") < 1e-5
    assert model.sigmaSquared == pytest.approx(0.0444410009, abs=1e-7)
    assert model.samples == SAMPLES
    assert (model.parameters.count(), model.rowMeans.count()) == (8, 2000)
    summary = model.summary
    assert (summary.kernel, summary.features, summary.warnings) == ("vector", 2000, [])
    assert len(summary.objectiveHistory) == summary.passes
    assert summary.sampleQuality.count() == 8
    assert spark._jvm.System.getProperty("mine") == "kept"


def test_lymphoma_gives_the_values_of_the_command(spark):
    folder = os.environ["VSN_TEST_LYMPHOMA_OUTPUT"]
    file = ROOT.parent / "shared/data/lymphoma/lymphoma.tsv"
    raw = spark.read.csv(str(file), sep="\t", header=True, inferSchema=True)
    for fitted in (Vsn(inputCols=raw.columns[2:]).fit(raw), VsnModel.load(folder)):
        assert distance(fitted.transform(raw), f"{folder}/normalized.tsv") < 1e-6


@pytest.mark.parametrize("stage", [Vsn, DifferentialTest, SizeFactors, BatchAdjuster])
def test_the_params_and_the_version_are_those_of_the_jar(spark, stage):
    vsn = stage()
    assert {p.name: p.doc for p in vsn.params} == {
        p.name(): p.doc() for p in vsn._java_obj.params()
    }
    arguments = inspect.signature(stage).parameters
    assert {name: argument.default for name, argument in arguments.items()} == {
        p.name: vsn.getOrDefault(p) if vsn.hasDefault(p) else None for p in vsn.params
    }
    assert vsnspark.__version__ == spark._jvm.vsnspark.model.ProductVersion.version()


def test_params_follow_the_conventions(cohort):
    vsn = Vsn(inputCols=SAMPLES, missing=[0], subsample=5).setLtsRounds(2).setParams(subsample=None)
    fitted = vsn.fit(cohort, {vsn.calibration: "none", vsn.fitOn: [f"f{i}" for i in range(300)]})
    assert (vsn.getCalibration(), fitted.getCalibration()) == ("auto", "none")
    assert (fitted.getMissing(), fitted.summary.fittedFeatures) == (["0"], 300)
    assert fitted.parameters.select("b").distinct().count() == 1
    renamed = fitted.copy().setInputCols(["s1"]).setOutputCols(["one"])
    assert renamed.transform(cohort).columns == [*cohort.columns, "one"]
    with pytest.raises(TypeError):
        Vsn("id")


@pytest.mark.parametrize("python_stage", [False, True])
def test_pipelines_are_saved_and_loaded(cohort, tmp_path, python_stage):
    stages = [Vsn(inputCols=SAMPLES, seed=2**40)] + [Unchanged()] * python_stage
    Pipeline(stages=stages).save(str(tmp_path / "plan"))
    Pipeline.load(str(tmp_path / "plan")).fit(cohort).save(str(tmp_path / "fitted"))
    loaded = PipelineModel.load(str(tmp_path / "fitted"))
    assert distance_from_r(loaded.transform(cohort), "cohort") < 1e-5
    assert (loaded.stages[0].getSeed(), loaded.stages[0].hasSummary) == (2**40, False)


def test_new_samples_give_the_values_of_r(spark, model):
    batch = spark.read.csv(str(ROOT / "testdata/batch.tsv"), sep="\t", header=True)
    for inputs in (batch.columns[1:], Vsn(inputCols=batch.columns[1:], minOverlap=1.0)):
        assert distance_from_r(model.calibrate(batch, inputs).transform(batch), "batch") < 1e-5


def test_errors_are_pythons_own(cohort, model):
    for message, call in {
        "ltsQuantile 0.1 is out of": lambda: Vsn(inputCols=SAMPLES, ltsQuantile=0.1).fit(cohort),
        "inputCols 's1' is not a column": lambda: model.transform(cohort.drop("s1")),
        "Too small an overlap": lambda: model.calibrate(cohort.limit(5), "s0"),
        "does not exist": lambda: VsnModel.load("absent"),
    }.items():
        with pytest.raises(vsnspark.BadInputError, match=re.escape(message)):
            call()
    with pytest.raises(vsnspark.NotConvergedError):
        Pipeline(stages=[Vsn(inputCols=SAMPLES, maxPasses=2)]).fit(cohort)
