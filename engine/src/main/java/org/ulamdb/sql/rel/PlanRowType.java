package org.ulamdb.sql.rel;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rel.type.RelDataTypeFieldImpl;
import org.apache.calcite.rel.type.RelDataTypeImpl;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;

/**
 * The row type of a plan node. Each VG call appends columns to its input, so a model of n calls has
 * n row types of about n columns. Calcite would intern each and spell it out as a digest; this one
 * shares the fields of the type that it extends.
 */
final class PlanRowType extends RelDataTypeImpl {
  /** The suffixes to try for a name that is taken, before the column's position serves as one. */
  private static final int SMALL_SUFFIXES = 16;

  private final ImmutableList<ColumnSchema> columns;
  private final ImmutableList<RexNode> references;

  private PlanRowType(
      ImmutableList<RelDataTypeField> fields,
      ImmutableList<ColumnSchema> columns,
      ImmutableList<RexNode> references) {
    super(fields);
    this.columns = columns;
    this.references = references;
  }

  /** A name that is taken gets a number: {@code id}, {@code id_1}. */
  static PlanRowType of(List<ColumnSchema> columns) {
    List<String> names = RelTypes.distinct(Lists.transform(columns, ColumnSchema::name));
    return new PlanRowType(ImmutableList.of(), ImmutableList.of(), ImmutableList.of())
        .plus(Rels.fields(names, Lists.transform(columns, ColumnSchema::type)));
  }

  static PlanRowType of(RelNode node) {
    return node.getRowType() instanceof PlanRowType own
        ? own
        : of(RelTypes.fields(node.getRowType()));
  }

  List<ColumnSchema> columns() {
    return columns;
  }

  /** An expression for each column. */
  ImmutableList<RexNode> references() {
    return references;
  }

  PlanRowType append(List<ColumnSchema> added) {
    if (added.size() > SMALL_SUFFIXES) {
      return of(Rels.concat(columns, added));
    }
    List<ColumnSchema> named = new ArrayList<>();
    for (ColumnSchema column : added) {
      String name = column.name();
      for (int attempt = 1; isIn(columns, name) || isIn(named, name); attempt++) {
        boolean small =
            attempt <= SMALL_SUFFIXES && columns.size() <= SMALL_SUFFIXES * SMALL_SUFFIXES;
        name = column.name() + "_" + (small ? attempt : columns.size() + attempt);
      }
      named.add(new ColumnSchema(name, column.type()));
    }
    return plus(named);
  }

  private static boolean isIn(List<ColumnSchema> columns, String name) {
    for (int i = columns.size() - 1; i >= 0; i--) {
      if (columns.get(i).name().equalsIgnoreCase(name)) {
        return true;
      }
    }
    return false;
  }

  /** Some columns, in the order given. */
  PlanRowType select(List<Integer> positions) {
    int kept = 0;
    while (kept < positions.size() && positions.get(kept) == kept) {
      kept++;
    }
    PlanRowType prefix =
        new PlanRowType(
            ImmutableList.copyOf(getFieldList()).subList(0, kept),
            columns.subList(0, kept),
            references.subList(0, kept));
    List<ColumnSchema> rest =
        Lists.transform(positions.subList(kept, positions.size()), columns::get);
    return ImmutableBitSet.of(positions).cardinality() == positions.size()
        ? prefix.plus(rest)
        : prefix.append(rest);
  }

  private PlanRowType plus(List<ColumnSchema> added) {
    int width = columns.size() + added.size();
    ImmutableList.Builder<RelDataTypeField> fields =
        ImmutableList.<RelDataTypeField>builderWithExpectedSize(width).addAll(getFieldList());
    ImmutableList.Builder<RexNode> all =
        ImmutableList.<RexNode>builderWithExpectedSize(width).addAll(references);
    int position = columns.size();
    for (ColumnSchema column : added) {
      RelDataType type = RelTypes.of(column.type());
      fields.add(new RelDataTypeFieldImpl(column.name(), position, type));
      all.add(new RexInputRef(position++, type));
    }
    return new PlanRowType(
        fields.build(),
        ImmutableList.<ColumnSchema>builderWithExpectedSize(width)
            .addAll(columns)
            .addAll(added)
            .build(),
        all.build());
  }

  @Override
  public SqlTypeName getSqlTypeName() {
    return SqlTypeName.ROW;
  }

  @Override
  protected void generateTypeString(StringBuilder text, boolean withDetail) {
    text.append(columns);
  }

  @Override
  public String getFullTypeString() {
    return toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PlanRowType row && columns.equals(row.columns);
  }

  @Override
  public int hashCode() {
    return columns.hashCode();
  }
}
