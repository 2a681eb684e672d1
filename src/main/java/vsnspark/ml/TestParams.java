package vsnspark.ml;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;
import vsnspark.operations.differential.TestOptions;

/** The Params of a test, with the defaults and ranges of the command line's options. */
public interface TestParams extends Params {
  /** limma for logarithms; or voom, poisson, nb or quasi-likelihood for counts. */
  default Param<String> method() {
    return ParamFactory.text(this, TestOptions.METHOD);
  }

  default String getMethod() {
    return getOrDefault(method());
  }

  /** The design, as a formula in the columns of the sheet, such as ~ batch + group. */
  default Param<String> design() {
    return ParamFactory.text(this, TestOptions.DESIGN);
  }

  default String getDesign() {
    return getOrDefault(design());
  }

  /** Pairs of levels to compare, each as FACTOR:LEVEL:BASELINE. */
  default StringArrayParam compare() {
    return ParamFactory.texts(this, TestOptions.COMPARE);
  }

  default String[] getCompare() {
    return getOrDefault(compare());
  }

  /** Sums of the design's columns to test, such as groupB - groupA. */
  default StringArrayParam contrast() {
    return ParamFactory.texts(this, TestOptions.CONTRAST);
  }

  default String[] getContrast() {
    return getOrDefault(contrast());
  }

  /** Terms of the design, whose effects are tested jointly. */
  default StringArrayParam term() {
    return ParamFactory.texts(this, TestOptions.TERM);
  }

  default String[] getTerm() {
    return getOrDefault(term());
  }

  /** The sheet's column of donors or other blocks, whose samples are correlated. */
  default Param<String> block() {
    return ParamFactory.text(this, TestOptions.BLOCK);
  }

  default String getBlock() {
    return getOrDefault(block());
  }

  /** The correlation within a block. Default: estimated. */
  default DoubleParam correlation() {
    return ParamFactory.number(this, TestOptions.CORRELATION);
  }

  default double getCorrelation() {
    return (double) getOrDefault(correlation());
  }

  /** auto to estimate a weight for each sample, or the sheet's column of weights. */
  default Param<String> sampleWeights() {
    return ParamFactory.text(this, TestOptions.SAMPLE_WEIGHTS);
  }

  default String getSampleWeights() {
    return getOrDefault(sampleWeights());
  }

  /** Whether the prior variance follows the mean expression. */
  default BooleanParam trend() {
    return ParamFactory.toggle(this, TestOptions.TREND);
  }

  default boolean getTrend() {
    return (boolean) getOrDefault(trend());
  }

  /** Whether outlying variances are kept from swaying the prior. */
  default BooleanParam robust() {
    return ParamFactory.toggle(this, TestOptions.ROBUST);
  }

  default boolean getRobust() {
    return (boolean) getOrDefault(robust());
  }

  /** The log2 fold change that an effect is tested against. */
  default DoubleParam lfcThreshold() {
    return ParamFactory.number(this, TestOptions.LFC_THRESHOLD);
  }

  default double getLfcThreshold() {
    return (double) getOrDefault(lfcThreshold());
  }

  /** The mean below which a row is not tested. Default: none. */
  default DoubleParam minMean() {
    return ParamFactory.number(this, TestOptions.MIN_MEAN);
  }

  default double getMinMean() {
    return (double) getOrDefault(minMean());
  }

  /** The level of the confidence intervals. */
  default DoubleParam confidence() {
    return ParamFactory.number(this, TestOptions.CONFIDENCE);
  }

  default double getConfidence() {
    return (double) getOrDefault(confidence());
  }

  /** The false discovery rate at which rows are counted as significant. */
  default DoubleParam fdr() {
    return ParamFactory.number(this, TestOptions.FDR);
  }

  default double getFdr() {
    return (double) getOrDefault(fdr());
  }
}
