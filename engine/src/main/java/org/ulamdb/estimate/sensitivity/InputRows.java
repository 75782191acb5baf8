package org.ulamdb.estimate.sensitivity;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.JointSample;
import org.ulamdb.exec.redraw.RowRole;

/**
 * Finds the measures and the inputs among the keys of a sample. The query's own keys are followed
 * by a {@link RowRole}, and then by the name of a call, or by the keys of the query after TO. Its
 * measures are followed by the call's value, or by that query's measures.
 */
public final class InputRows {
  /** One column of the sample. */
  record Series(GroupKey key, int measure) {
    double[] in(JointSample sample) {
      return sample.values(key, measure);
    }
  }

  /**
   * An input.
   *
   * @param id tells it from another whose name reads the same
   * @param values where it has a single number in a world
   */
  record Input(String name, Series id, Optional<Series> values) {}

  private final SensitivityForm form;
  private final Set<GroupKey> keys;
  private final int width;

  InputRows(SensitivityForm form, Set<GroupKey> keys) {
    this.form = form;
    this.keys = keys;
    width = form.measured().keys().size();
  }

  /** The key of a row, from the query's key, a role and the hidden keys after that. */
  public static GroupKey key(
      List<? extends @Nullable Object> own, RowRole role, List<? extends @Nullable Object> rest) {
    List<@Nullable Object> values = new ArrayList<>(own);
    values.add(role.name());
    values.addAll(rest);
    return new GroupKey(values);
  }

  boolean hasRedrawnRuns() {
    return form.named().isEmpty();
  }

  /** The keys of the query's own rows, with their hidden columns. */
  List<GroupKey> groups() {
    return withRole(RowRole.ORIGINAL).toList();
  }

  /** One of those as the user knows it. */
  GroupKey visible(GroupKey group) {
    return group.slice(0, width);
  }

  /** The same group in the run in which all inputs are redrawn. */
  GroupKey allRedrawn(GroupKey group) {
    return key(visible(group).values(), RowRole.ALL_REDRAWN, Collections.singletonList(null));
  }

  GroupKey oneRedrawn(GroupKey group, Input input) {
    return key(visible(group).values(), RowRole.ONE_REDRAWN, List.of(input.name()));
  }

  List<Input> inputs() {
    return form.named().map(this::namedInputs).orElseGet(this::calls);
  }

  private List<Input> calls() {
    List<@Nullable Object> noKey = Collections.nCopies(width, null);
    return withRole(RowRole.ONE_REDRAWN)
        .map(key -> String.valueOf(key.values().get(width + 1)))
        .distinct()
        .map(
            name -> {
              Series values =
                  new Series(
                      key(noKey, RowRole.INPUT_VALUE, List.of(name)),
                      form.measured().measures().size());
              boolean single =
                  keys.contains(values.key())
                      && !keys.contains(key(noKey, RowRole.NO_SINGLE_VALUE, List.of(name)));
              return new Input(name, values, single ? Optional.of(values) : Optional.empty());
            })
        .toList();
  }

  private List<Input> namedInputs(ColumnLayout layout) {
    List<Input> inputs = new ArrayList<>();
    for (GroupKey key : withRole(RowRole.INPUT_VALUE).toList()) {
      for (int measure = 0; measure < layout.measures().size(); measure++) {
        StringJoiner name = new StringJoiner(" ");
        key.values().stream().skip(width + 1L).forEach(value -> name.add(text(value)));
        if (layout.keys().isEmpty() || layout.measures().size() > 1) {
          name.add(layout.measure(measure).name());
        }
        Series values = new Series(key, form.measured().measures().size() + measure);
        inputs.add(new Input(name.toString(), values, Optional.of(values)));
      }
    }
    return inputs;
  }

  private static String text(@Nullable Object value) {
    return value instanceof String text ? text : GroupKey.literal(value);
  }

  private Stream<GroupKey> withRole(RowRole role) {
    return keys.stream().filter(key -> role.name().equals(key.values().get(width)));
  }
}
