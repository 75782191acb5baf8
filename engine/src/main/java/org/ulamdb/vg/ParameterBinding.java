package org.ulamdb.vg;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.ulamdb.bundle.DataType;
import org.ulamdb.vg.VgFunction.Scalar;

/**
 * The matching of a VG call's positional and named arguments to the function's numeric parameters.
 *
 * @param sources for each parameter, the position of its argument, or −1 if it is left out
 */
public record ParameterBinding(String function, List<NumericParameter> parameters, int[] sources) {
  /** Matches the arguments of a function that has one set of parameters, all required. */
  public static ParameterBinding of(
      VgFunction function, List<NumericParameter> parameters, List<Scalar> scalars) {
    List<String> declared = parameters.stream().map(NumericParameter::name).toList();
    List<String> names = VgCallChecks.names(function, scalars, declared, Set.copyOf(declared));
    return of(function, parameters, scalars, names);
  }

  /** Matches arguments whose names are all among the parameters. */
  public static ParameterBinding of(
      VgFunction function,
      List<NumericParameter> parameters,
      List<Scalar> scalars,
      List<String> names) {
    int[] sources = new int[parameters.size()];
    for (int i = 0; i < sources.length; i++) {
      NumericParameter parameter = parameters.get(i);
      sources[i] = names.indexOf(parameter.name());
      if (sources[i] >= 0) {
        VgCallChecks.requireNumber(function, parameter.name(), scalars.get(sources[i]).type());
      } else if (parameter.isRequired()) {
        throw VgCallChecks.mismatch(function, "needs a value for " + parameter.name());
      }
    }
    return new ParameterBinding(function.name(), parameters, sources);
  }

  int argumentCount() {
    return (int) Arrays.stream(sources).filter(source -> source >= 0).count();
  }

  /** The names of the arguments, and of the parameters in some table arguments. */
  public VgCall.ParameterNames names(String... tables) {
    return VgCall.ParameterNames.of(
        parameters.stream().map(NumericParameter::name).toList(), sources, tables);
  }

  /** The types to which the arguments are cast. */
  public List<DataType> types() {
    return Collections.nCopies(argumentCount(), DataType.DOUBLE);
  }
}
