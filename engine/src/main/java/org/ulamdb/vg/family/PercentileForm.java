package org.ulamdb.vg.family;

import static org.ulamdb.vg.NumericParameter.MODE;
import static org.ulamdb.vg.NumericParameter.required;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.NumericParameter;
import org.ulamdb.vg.VgCallChecks;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.PointMass;

/** The form of a family whose parameters are two percentiles, such as p10 and p90. */
final class PercentileForm {
  /** After two digits comes the fraction, as in p975. It may not end in 0, or p100 would be 10%. */
  private static final Pattern NAME = Pattern.compile("p(?!0+$)(\\d\\d?|\\d{2,8}[1-9])");

  private final DistributionFamily family;
  private final PercentileMatching.Matcher matcher;
  private final List<NumericParameter> parameters = new ArrayList<>();

  PercentileForm(DistributionFamily family, PercentileMatching matching, List<String> names) {
    this.family = family;
    List<String> rising =
        names.stream().sorted(Comparator.comparingDouble(PercentileForm::level)).toList();
    if (level(rising.get(0)) == level(rising.get(1))) {
      throw VgCallChecks.mismatch(family, "is given " + rising.get(0) + " twice");
    }
    matcher = matching.solver().at(level(rising.get(0)), level(rising.get(1)));
    for (String name : rising) {
      parameters.add(required(name, matching.range()).as(NumericParameter.Role.PERCENTILE));
    }
    if (matching.withMode()) {
      parameters.add(MODE);
    }
  }

  static boolean isPercentile(String name) {
    return NAME.matcher(name).matches();
  }

  private static double level(String name) {
    return Double.parseDouble((name.length() == 2 ? "0.0" : "0.") + name.substring(1));
  }

  Parameterization parameterization() {
    return new Parameterization(List.copyOf(parameters), this::distribution, this::sample, null);
  }

  private Distribution distribution(NumericArguments given) {
    given.requireOrder(0, 1);
    if (given.get(0) == given.get(1)) {
      if (parameters.size() > 2 && given.get(2) != given.get(0)) {
        throw given.refusal(2, "the same as " + given.describe(0) + " and " + given.describe(1));
      }
      return PointMass.of(given.get(0));
    }
    double[][] columns = new double[parameters.size()][];
    Arrays.setAll(columns, i -> new double[] {given.get(i)});
    matcher.match(columns, new double[1], 1);
    double[] found = Arrays.stream(columns).mapToDouble(column -> column[0]).toArray();
    for (int i = 0; i < found.length; i++) {
      if (!family.parameters().get(i).range().holds(found[i])) {
        throw PercentileMatching.unmatched();
      }
    }
    return family.distribution(found);
  }

  private void sample(double[][] given, StreamBlock streams, ColumnVector result) {
    int count = streams.size();
    BitSet undecided = new BitSet();
    for (int i = 0; i < count; i++) {
      if (given[0][i] >= given[1][i]) {
        undecided.set(i);
      }
    }
    matcher.match(given, streams.scratch(0), count);
    double[][] columns = Arrays.copyOf(given, family.parameters().size());
    for (int column = 0; column < columns.length; column++) {
      NumericParameter parameter = family.parameters().get(column);
      if (column >= given.length) {
        columns[column] = streams.filled(7, parameter.fallback());
      }
      for (int i = parameter.range().firstOutside(columns[column], count); i < count; i++) {
        if (!parameter.range().holds(columns[column][i])) {
          undecided.set(i);
          columns[column][i] = 1;
        }
      }
    }
    family.forms().get(0).sampler().sample(columns, streams, result);
    undecided.stream().forEach(i -> result.doubles()[i] = Double.NaN);
  }
}
