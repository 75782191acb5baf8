package org.ulamdb.vg.family;

import com.google.common.collect.Iterables;
import java.util.List;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.NumericParameter.Role;
import org.ulamdb.vg.ParameterBinding;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.ValueProperties;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.Distribution;

/**
 * A call of a family, with the parameterization that its argument names select.
 *
 * @param truncated whether at_least and at_most follow the form's own parameters
 * @param monotone whether its usual draw is a monotone function of one random number
 */
public record FamilyCall(
    Parameterization form, ParameterBinding binding, boolean truncated, boolean monotone) {
  /** Takes the family's support. */
  ValueProperties properties(ValueSupport support) {
    int mean = Math.max(argument(Role.MEAN), argument(Role.CENTRE));
    boolean escapes =
        argument(Role.SHIFT) >= 0
            || (support == ValueSupport.AMONG_ARGUMENTS && argument(Role.PERCENTILE) >= 0);
    // Truncation moves the mean.
    return new ValueProperties(
        escapes ? ValueSupport.ANY : support,
        true,
        truncated ? -1 : mean,
        !truncated && argument(Role.CENTRE) >= 0);
  }

  /** The position of the argument that has a role, or −1. */
  private int argument(Role role) {
    int parameter = parameter(role);
    return parameter < 0 ? -1 : binding.sources()[parameter];
  }

  /** The position of the parameter that has one of some roles, or −1. */
  int parameter(Role... roles) {
    return Iterables.indexOf(form.parameters(), each -> List.of(roles).contains(each.role()));
  }

  /** The distribution for arguments that have been loaded. */
  public Distribution distribution(NumericArguments arguments) {
    Distribution whole = form.factory().apply(arguments);
    return truncated ? truncate(whole, arguments) : whole;
  }

  private Distribution truncate(Distribution whole, NumericArguments arguments) {
    int atLeast = form.parameters().size();
    int atMost = atLeast + 1;
    double low = arguments.get(atLeast);
    double high = arguments.get(atMost);
    Distribution part = TruncatedDistribution.of(whole, low, high);
    if (low > whole.maximum() || (whole.isDiscrete() && low > 1e15)) {
      double limit = whole.isDiscrete() ? Math.min(whole.maximum(), 1e15) : whole.maximum();
      throw arguments.refusal(
          atLeast, "at most the greatest possible value (" + ParameterErrors.number(limit) + ")");
    }
    if (high < whole.minimum()) {
      throw arguments.refusal(
          atMost,
          "at least the least possible value (" + ParameterErrors.number(whole.minimum()) + ")");
    }
    if (part == null) {
      arguments.requireOrder(atLeast, atMost);
      throw arguments.refusal(atMost, "at least " + ParameterErrors.number(Math.ceil(low)));
    }
    return part;
  }
}
