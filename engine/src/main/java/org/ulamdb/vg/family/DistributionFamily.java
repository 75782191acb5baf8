package org.ulamdb.vg.family;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.NumericParameter;
import org.ulamdb.vg.ParameterBinding;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgCallChecks;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.distribution.Distribution;

/**
 * A parametric family of distributions, as a VG function that gives one value. Unnamed arguments
 * always belong to its first form, and names choose among the others.
 *
 * @param percentiles how any two percentiles give the first form's parameters, if they do
 * @param monotone whether its samplers give a monotone function of one random number
 */
public record DistributionFamily(
    String name,
    DataType type,
    ValueSupport support,
    List<Parameterization> forms,
    @Nullable PercentileMatching percentiles,
    boolean monotone)
    implements VgFunction {
  private static final NumericParameter AT_LEAST =
      NumericParameter.optional("at_least", ParameterRange.ANY, Double.NEGATIVE_INFINITY);
  private static final NumericParameter AT_MOST =
      NumericParameter.optional("at_most", ParameterRange.ANY, Double.POSITIVE_INFINITY);

  public static DistributionFamily continuous(
      String name, ValueSupport support, Parameterization... forms) {
    return new DistributionFamily(name, DataType.DOUBLE, support, List.of(forms), null, true);
  }

  public static DistributionFamily counts(
      String name, ValueSupport support, Parameterization... forms) {
    return new DistributionFamily(name, DataType.BIGINT, support, List.of(forms), null, true);
  }

  DistributionFamily with(PercentileMatching matching) {
    return new DistributionFamily(name, type, support, forms, matching, monotone);
  }

  /** The same family, said to reject some tries or to combine several random numbers. */
  DistributionFamily drawnByRejection() {
    return new DistributionFamily(name, type, support, forms, percentiles, false);
  }

  /** The parameters of the first form. */
  public List<NumericParameter> parameters() {
    return forms.get(0).parameters();
  }

  /**
   * The member with some values of {@link #parameters()}, of which optional ones may be left out.
   *
   * @throws InvalidParameterException for a parameter outside its range
   */
  public Distribution distribution(double... values) {
    int[] sources = IntStream.range(0, parameters().size()).toArray();
    NumericArguments given =
        new NumericArguments(new ParameterBinding(name, parameters(), sources));
    try {
      return forms.get(0).factory().apply(given.load(values));
    } catch (ArithmeticException overflow) {
      throw ParameterErrors.of(name, overflow);
    }
  }

  /** That member as a call, such as {@code Gamma(shape => 2.1, scale => 40)}, with all digits. */
  public String spell(double... values) {
    return IntStream.range(0, values.length)
        .mapToObj(i -> parameters().get(i).name() + " => " + ParameterErrors.number(values[i]))
        .collect(Collectors.joining(", ", name + "(", ")"));
  }

  @Override
  public String usage() {
    return Stream.concat(forms.stream(), percentileForm(List.of("p10", "p90")).stream())
        .map(form -> name + "(" + usage(form) + ")")
        .collect(Collectors.joining(" or "));
  }

  private String usage(Parameterization form) {
    String plain = NumericParameter.usage(form.parameters());
    return form.equals(forms.get(0)) ? plain : plain.replaceAll("\\w+", "$0 => ...");
  }

  @Override
  public boolean isOneValue() {
    return true;
  }

  @Override
  public boolean takesTable(int position) {
    return false;
  }

  @Override
  public VgCall bind(List<Scalar> scalars, List<List<ColumnSchema>> tables) {
    VgCallChecks.requireTables(this, tables);
    FamilyCall call = resolve(scalars);
    return new VgCall(
        name,
        call.binding().types(),
        List.of(),
        call.binding().names(),
        List.of(new VgCall.Output("value", type, true)),
        new VgCall.Rows.One(),
        source -> new FamilyGenerator(call, type, source),
        call.properties(support));
  }

  public FamilyCall resolve(List<Scalar> scalars) {
    Set<String> known = new HashSet<>(Set.of(AT_LEAST.name(), AT_MOST.name()));
    forms.forEach(form -> known.addAll(form.names()));
    if (percentiles != null) {
      scalars.stream()
          .flatMap(scalar -> Stream.ofNullable(scalar.name()))
          .map(each -> each.toLowerCase(Locale.ROOT))
          .filter(PercentileForm::isPercentile)
          .forEach(known::add);
    }
    List<String> names = VgCallChecks.names(this, scalars, forms.get(0).names(), known);
    List<String> own = new ArrayList<>(names);
    boolean truncated = own.removeAll(List.of(AT_LEAST.name(), AT_MOST.name()));
    Predicate<Parameterization> fits = each -> each.names().containsAll(own);
    Parameterization form =
        forms.stream()
            .filter(fits)
            .findFirst()
            .or(() -> percentileForm(own).filter(fits))
            .orElseThrow(
                () -> VgCallChecks.mismatch(this, "cannot combine " + String.join(" and ", own)));
    List<NumericParameter> parameters = new ArrayList<>(form.parameters());
    if (truncated) {
      parameters.addAll(List.of(AT_LEAST, AT_MOST));
    }
    return new FamilyCall(
        form,
        ParameterBinding.of(this, parameters, scalars, names),
        truncated,
        monotone && !truncated);
  }

  private Optional<Parameterization> percentileForm(List<String> names) {
    List<String> levels = names.stream().filter(PercentileForm::isPercentile).toList();
    if (percentiles == null || levels.isEmpty()) {
      return Optional.empty();
    }
    if (levels.size() != 2) {
      throw VgCallChecks.mismatch(this, "takes two percentiles, but is given " + levels.size());
    }
    return Optional.of(new PercentileForm(this, percentiles, levels).parameterization());
  }
}
