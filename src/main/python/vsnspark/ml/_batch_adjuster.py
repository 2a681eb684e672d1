"""The removal of batch effects."""

from __future__ import annotations

from collections.abc import Sequence
from typing import cast

from pyspark import keyword_only
from pyspark.ml.param import Param, TypeConverters
from pyspark.sql import DataFrame

from vsnspark._jvm import python_errors, require_frame
from vsnspark.ml._column_params import OutputParams
from vsnspark.ml._stage import Wrapper, declare, toListOfText


class BatchAdjuster(Wrapper, OutputParams):
    """Removes batch effects and covariates from logarithms, as ``vsn adjust`` does."""

    __module__ = "vsnspark.ml"

    remove: Param[list[str]] = declare(
        "remove",
        "The sheet's columns whose effects are removed. Write factor(COLUMN) for batches that are"
        " numbered.",
        toListOfText,
    )
    keep: Param[str] = declare(
        "keep", "The design whose effects must stay, such as ~ group.", TypeConverters.toString
    )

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
        remove: list[str] | None = None,
        keep: str | None = None,
    ) -> None:
        super().__init__()
        self._create_java("BatchAdjuster")

    def getRemove(self) -> list[str]:
        return self.getOrDefault(self.remove)

    def setRemove(self, value: list[str]) -> BatchAdjuster:
        return self._set(remove=value)

    def getKeep(self) -> str:
        return self.getOrDefault(self.keep)

    def setKeep(self, value: str) -> BatchAdjuster:
        return self._set(keep=value)

    def adjust(self, dataset: DataFrame, sheet: DataFrame) -> DataFrame:
        """Return the DataFrame with adjusted values, which are computed when they are used.

        :param sheet: a row for each sample
        :raises vsnspark.BadInputError: if the sheet or the Params cannot be used
        """
        require_frame(dataset)
        require_frame(sheet)
        with python_errors():
            self._transfer_params_to_java()
            return cast(DataFrame, self._call_java("adjust", dataset, sheet))
