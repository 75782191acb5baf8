package org.ulamdb.vg;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;

/**
 * A parametric family of distributions, as a VG function that gives one value. Unnamed arguments
 * always belong to its first form, and names choose among the others.
 */
public record Family(String name, Type type, Support support, List<Form> forms)
    implements VgFunction {
  private static final Parameter AT_LEAST =
      Parameter.optional("at_least", Range.ANY, Double.NEGATIVE_INFINITY);
  private static final Parameter AT_MOST =
      Parameter.optional("at_most", Range.ANY, Double.POSITIVE_INFINITY);

  public static Family continuous(String name, Support support, Form... forms) {
    return new Family(name, Type.DOUBLE, support, List.of(forms));
  }

  public static Family counts(String name, Support support, Form... forms) {
    return new Family(name, Type.BIGINT, support, List.of(forms));
  }

  @Override
  public String usage() {
    return forms.stream()
        .map(form -> name + "(" + usage(form) + ")")
        .collect(Collectors.joining(" or "));
  }

  private String usage(Form form) {
    String plain = Parameter.usage(form.parameters());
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
  public VgCall bind(List<Scalar> scalars, List<List<Field>> tables) {
    Calls.requireTables(this, tables);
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

  FamilyCall resolve(List<Scalar> scalars) {
    Set<String> known = new HashSet<>(Set.of(AT_LEAST.name(), AT_MOST.name()));
    forms.forEach(form -> known.addAll(form.names()));
    List<String> names = Calls.names(this, scalars, forms.get(0).names(), known);
    List<String> own = new ArrayList<>(names);
    boolean truncated = own.removeAll(List.of(AT_LEAST.name(), AT_MOST.name()));
    for (Form form : forms) {
      if (form.names().containsAll(own)) {
        List<Parameter> parameters = new ArrayList<>(form.parameters());
        if (truncated) {
          parameters.addAll(List.of(AT_LEAST, AT_MOST));
        }
        return new FamilyCall(form, Binding.of(this, parameters, scalars, names), truncated);
      }
    }
    throw Calls.mismatch(this, "cannot combine " + String.join(" and ", own));
  }
}
