package org.ulamdb.vg.family;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.vg.NumericParameter;
import org.ulamdb.vg.ParameterBinding;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgCallChecks;
import org.ulamdb.vg.VgFunction;

/**
 * A parametric family of distributions, as a VG function that gives one value. Unnamed arguments
 * always belong to its first form, and names choose among the others.
 */
public record DistributionFamily(
    String name, DataType type, ValueSupport support, List<Parameterization> forms)
    implements VgFunction {
  private static final NumericParameter AT_LEAST =
      NumericParameter.optional("at_least", ParameterRange.ANY, Double.NEGATIVE_INFINITY);
  private static final NumericParameter AT_MOST =
      NumericParameter.optional("at_most", ParameterRange.ANY, Double.POSITIVE_INFINITY);

  public static DistributionFamily continuous(
      String name, ValueSupport support, Parameterization... forms) {
    return new DistributionFamily(name, DataType.DOUBLE, support, List.of(forms));
  }

  public static DistributionFamily counts(
      String name, ValueSupport support, Parameterization... forms) {
    return new DistributionFamily(name, DataType.BIGINT, support, List.of(forms));
  }

  @Override
  public String usage() {
    return forms.stream()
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
    List<String> names = VgCallChecks.names(this, scalars, forms.get(0).names(), known);
    List<String> own = new ArrayList<>(names);
    boolean truncated = own.removeAll(List.of(AT_LEAST.name(), AT_MOST.name()));
    for (Parameterization form : forms) {
      if (form.names().containsAll(own)) {
        List<NumericParameter> parameters = new ArrayList<>(form.parameters());
        if (truncated) {
          parameters.addAll(List.of(AT_LEAST, AT_MOST));
        }
        return new FamilyCall(
            form, ParameterBinding.of(this, parameters, scalars, names), truncated);
      }
    }
    throw VgCallChecks.mismatch(this, "cannot combine " + String.join(" and ", own));
  }
}
