"""The test of differential expression."""

from __future__ import annotations

from collections.abc import Sequence

from pyspark import keyword_only
from pyspark.sql import DataFrame

from vsnspark._jvm import python_errors, require_frame
from vsnspark.ml._column_params import InputParams
from vsnspark.ml._count_params import CountParams
from vsnspark.ml._stage import Wrapper
from vsnspark.ml._test_params import TestParams
from vsnspark.ml._test_results import TestResults


class DifferentialTest(Wrapper, InputParams, TestParams, CountParams):
    """Tests each row of a DataFrame for differential expression, as ``vsn test`` does.

    Its methods raise :class:`vsnspark.BadInputError` if the data, the sheet or the Params cannot
    be used.
    """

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
        method: str = "limma",
        design: str | None = None,
        compare: list[str] | None = None,
        contrast: list[str] | None = None,
        term: list[str] | None = None,
        block: str | None = None,
        correlation: float | None = None,
        sampleWeights: str | None = None,
        trend: bool = False,
        robust: bool = False,
        lfcThreshold: float = 0.0,
        minMean: float | None = None,
        confidence: float = 0.95,
        fdr: float = 0.05,
        statistic: str = "lrt",
        dispersion: str | float | None = None,
        priorCount: float = 0.125,
        noFilter: bool = False,
        minCount: float = 10.0,
        minTotalCount: float = 15.0,
        sizeFactors: str = "tmm",
        offsetColumn: str | None = None,
        sumReplicates: str | None = None,
    ) -> None:
        super().__init__()
        self._create_java("DifferentialTest")

    def test(self, dataset: DataFrame, sheet: DataFrame | None = None) -> DataFrame:
        """Run the test now, and return a row for each feature and contrast.

        :param sheet: a row for each sample. Only the design ``~ 1`` needs none
        """
        return self.run(dataset, sheet).table

    def run(
        self, dataset: DataFrame, sheet: DataFrame | None = None, offsets: DataFrame | None = None
    ) -> TestResults:
        """As ``test``, with the prior, the design and any warnings beside the table.

        :param offsets: a natural-log offset for each count, under the same ids and columns
        """
        if sheet is None and offsets is not None:
            raise TypeError("offsets need a sheet")
        frames = [frame for frame in (dataset, sheet, offsets) if frame is not None]
        for frame in frames:
            require_frame(frame)
        with python_errors():
            return TestResults(self._to_java().run(*(frame._jdf for frame in frames)))
