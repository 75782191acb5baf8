package org.ulamdb.vg.family;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.vg.InvalidParameterException;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.VgFunction.Scalar;

/**
 * A family's name, or a call of it with numbers as its arguments, read from text. The text is data,
 * so nothing in it is evaluated.
 *
 * @param values the arguments, as constants
 */
record SpelledCall(DistributionFamily family, List<Scalar> scalars, List<ColumnVector> values) {
  private static final int SHOWN_LENGTH = 80;
  private static final Pattern CALL =
      Pattern.compile("(?sU)\\s*+([\\w-]++(?: [\\w-]++)?)\\s*+(?:\\((.*)\\)\\s*+)?");
  private static final Pattern ARGUMENT =
      Pattern.compile(
          "\\s*+(?:(\\w++)\\s*+=>\\s*+)?([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)\\s*+");

  static SpelledCall parse(String function, String text) {
    Matcher call = CALL.matcher(text);
    if (!call.matches()) {
      throw unreadable(function, text);
    }
    DistributionFamily family = Families.named(function, call.group(1));
    List<Scalar> scalars = new ArrayList<>();
    List<ColumnVector> values = new ArrayList<>();
    String inside = call.group(2);
    if (inside != null && !inside.isBlank()) {
      for (String written : inside.split(",", -1)) {
        Matcher argument = ARGUMENT.matcher(written);
        if (!argument.matches()) {
          throw unreadable(function, text);
        }
        scalars.add(new Scalar(argument.group(1), DataType.DOUBLE));
        values.add(ColumnVector.constant(DataType.DOUBLE, Double.valueOf(argument.group(2))));
      }
    }
    return new SpelledCall(family, List.copyOf(scalars), List.copyOf(values));
  }

  private static InvalidParameterException unreadable(String function, String text) {
    return ParameterErrors.of(
        function,
        "'%s' is neither a family's name nor a call with plain numbers, such as 'Gamma(2, scale => 40)'"
            .formatted(StringUtils.abbreviate(text, SHOWN_LENGTH)));
  }
}
