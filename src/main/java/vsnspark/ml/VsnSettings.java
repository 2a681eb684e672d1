package vsnspark.ml;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.ml.param.Param;
import org.jspecify.annotations.Nullable;
import vsnspark.io.frame.FrameRows;
import vsnspark.io.table.InputOptions;
import vsnspark.io.table.InputScale;
import vsnspark.io.table.Layout;
import vsnspark.model.Model;
import vsnspark.model.ReadSettings;
import vsnspark.model.RowSelection;
import vsnspark.operations.normalize.NormalizeOptions;
import vsnspark.options.Option;
import vsnspark.options.OptionValues;
import vsnspark.text.Wording;
import vsnspark.vsn.VsnOptions;

/** Maps the Params of {@link Vsn} onto its options, and a model's settings back. */
final class VsnSettings {
  private static final List<Option<?>> OPTIONS =
      Stream.concat(
              NormalizeOptions.ALL.stream().filter(option -> !option.equals(RowSelection.FIT_ON)),
              Stream.of(InputOptions.SCALE))
          .toList();

  private VsnSettings() {}

  static void setDefaults(VsnParams<?> params) {
    ParamFactory.setDefaults(params, OPTIONS);
  }

  /** The options that are set. The ids of fitOn are not among them. */
  static OptionValues given(VsnParams<?> params, boolean againstReference) {
    OptionValues given = ParamFactory.given(params, OPTIONS);
    given =
        params.isSet(params.fitOn())
            ? given.with(RowSelection.FIT_ON, VsnFitting.LISTED_IDS)
            : given;
    if (againstReference && predatesAuto(params) && params.getCalibration().equals("affine")) {
      // VsnReader may have set it, and a reference brings its own.
      given = given.without(List.of(VsnOptions.CALIBRATION));
    }
    return againstReference ? given.with(NormalizeOptions.REFERENCE, "") : given;
  }

  /** Whether it was loaded from a release in which the default calibration was affine. */
  static boolean predatesAuto(VsnParams<?> params) {
    return params.getDefault(params.calibration()).contains("affine");
  }

  static InputScale scale(VsnParams<?> params, ReadSettings earlier) {
    return params.isSet(params.inputScale())
        ? InputOptions.SCALE.restore(params.getInputScale())
        : earlier.scale();
  }

  static FrameRows.Cells cells(Model.Settings settings) {
    return new FrameRows.Cells(
        settings.readSettings().missing(),
        settings.readSettings().scale(),
        settings.options().needsPositiveValues());
  }

  /** Sets the Params that do not yet say how the model was fitted. */
  static void describeOptions(VsnParams<?> params, Model model) {
    Model.Settings settings = model.settings();
    Map<String, @Nullable Object> values = new HashMap<>();
    Map<String, @Nullable Object> fields = settings.fields();
    OPTIONS.forEach(option -> values.put(option.param(), fields.get(option.field())));
    values.put(params.inputScale().name(), Wording.lower(settings.readSettings().scale()));

    List<String> missing = settings.readSettings().missing();
    values.put(params.missing().name(), missing.isEmpty() ? null : missing.toArray(String[]::new));
    values.put(
        params.strataCol().name(),
        params.isSet(params.strataCol()) ? null : model.strata().column());
    values.forEach(
        (name, value) -> {
          Param<Object> param = params.getParam(name);
          if (value != null && !value.equals(ParamFactory.orNull(params, param))) {
            params.set(param, value);
          }
        });
  }

  /** Names the columns that the command line read. */
  static void describeColumns(VsnParams<?> params, Model model) {
    ReadSettings reading = model.settings().readSettings();
    if (reading.idColumns().size() == 1) {
      params.setIdCol(reading.idColumns().get(0));
    } else {
      params.setIdCols(reading.idColumns().toArray(String[]::new));
    }
    String array =
        reading.layoutSpec().layout() == Layout.ARRAY ? reading.layoutSpec().valueColumn() : null;
    if (array == null) {
      params.setInputCols(model.samples().toArray(String[]::new));
    } else {
      params.setInputCol(array);
    }
  }
}
