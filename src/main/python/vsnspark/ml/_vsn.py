"""The estimator."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from pyspark import keyword_only

from vsnspark.ml._stage import Fitting, Stage
from vsnspark.ml._vsn_model import VsnModel
from vsnspark.ml._vsn_params import VsnParams


class Vsn(Fitting[VsnModel], Stage["Vsn"], VsnParams):
    """Fits variance-stabilising normalisation to a DataFrame with a row per feature.

    ``fit`` raises :class:`vsnspark.BadInputError` if the data or the Params cannot be used, and
    :class:`vsnspark.NotConvergedError` if the fit does not converge.
    """

    # PySpark finds the Java class by this name.
    __module__ = "vsnspark.ml"

    @keyword_only
    def __init__(
        self,
        *,
        idCol: str | None = None,
        idCols: list[str] | None = None,
        inputCol: str | None = None,
        inputCols: list[str] | None = None,
        sampleNames: list[str] | None = None,
        missing: Sequence[str | float] | None = None,
        partitions: int | None = None,
        outputCol: str | None = None,
        outputCols: list[str] | None = None,
        calibration: str = "auto",
        ltsQuantile: float = 0.9,
        ltsRounds: int = 7,
        ltsSlices: int = 5,
        trimLowestSlice: bool = False,
        incompleteRows: str = "keep",
        noiseFloor: float = 0.1,
        minFeatures: int = 42,
        maxPasses: int = 1000,
        inputScale: str = "raw",
        strataCol: str | None = None,
        fitOn: Sequence[str | float] | None = None,
        sampleBatches: Sequence[str | float] | None = None,
        subsample: int | None = None,
        seed: int = 1,
        engine: str = "auto",
        checkpoint: str | None = None,
        reference: str | None = None,
        minOverlap: float = 0.1,
        skipFailedSamples: bool = False,
    ) -> None:
        super().__init__()
        self._create_java("Vsn")

    def setCalibration(self, value: str) -> Vsn:
        return self._set(calibration=value)

    def setLtsQuantile(self, value: float) -> Vsn:
        return self._set(ltsQuantile=value)

    def setLtsRounds(self, value: int) -> Vsn:
        return self._set(ltsRounds=value)

    def setLtsSlices(self, value: int) -> Vsn:
        return self._set(ltsSlices=value)

    def setTrimLowestSlice(self, value: bool) -> Vsn:
        return self._set(trimLowestSlice=value)

    def setIncompleteRows(self, value: str) -> Vsn:
        return self._set(incompleteRows=value)

    def setNoiseFloor(self, value: float) -> Vsn:
        return self._set(noiseFloor=value)

    def setMinFeatures(self, value: int) -> Vsn:
        return self._set(minFeatures=value)

    def setMaxPasses(self, value: int) -> Vsn:
        return self._set(maxPasses=value)

    def setFitOn(self, value: Sequence[str | float]) -> Vsn:
        return self._set(fitOn=value)

    def setSampleBatches(self, value: Sequence[str | float]) -> Vsn:
        return self._set(sampleBatches=value)

    def setSubsample(self, value: int) -> Vsn:
        return self._set(subsample=value)

    def setSeed(self, value: int) -> Vsn:
        return self._set(seed=value)

    def setEngine(self, value: str) -> Vsn:
        return self._set(engine=value)

    def setCheckpoint(self, value: str) -> Vsn:
        return self._set(checkpoint=value)

    def setReference(self, value: str) -> Vsn:
        return self._set(reference=value)

    def setMinOverlap(self, value: float) -> Vsn:
        return self._set(minOverlap=value)

    def setSkipFailedSamples(self, value: bool) -> Vsn:
        return self._set(skipFailedSamples=value)

    def _create_model(self, java_model: Any) -> VsnModel:
        return VsnModel(java_model)
