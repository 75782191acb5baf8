package org.ulamdb.sql.rel;

import java.util.List;
import java.util.Locale;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.inference.Layout;
import org.ulamdb.inference.OutputForm;
import org.ulamdb.inference.WorldCount;

/**
 * Runs a random query over many worlds and gives an estimate, which is ordinary. The query is not
 * an input, because what stands above it is planned as if this were a table.
 */
public final class Inference extends Node {
  private final RelNode query;
  private final Layout layout;
  private final OutputForm form;
  private final WorldCount worlds;

  public Inference(RelNode query, Layout layout, OutputForm form, WorldCount worlds) {
    super(query.getCluster(), List.of(), form.fields(layout));
    this.query = query;
    this.layout = layout;
    this.form = form;
    this.worlds = worlds;
  }

  public RelNode query() {
    return query;
  }

  public Layout layout() {
    return layout;
  }

  public OutputForm form() {
    return form;
  }

  public WorldCount worlds() {
    return worlds;
  }

  @Override
  protected RelNode withInputs(List<RelNode> newInputs) {
    return this;
  }

  @Override
  public String details() {
    String name =
        form instanceof OutputForm.EachWorld
            ? "WORLDS"
            : form.getClass().getSimpleName().toUpperCase(Locale.ROOT);
    if (worlds instanceof WorldCount.ToPrecision precision) {
      return name
          + " to an error of "
          + precision.error()
          + (precision.absolute() ? " (absolute)" : "");
    }
    int count = ((WorldCount.Fixed) worlds).worlds();
    return name + " over " + count + (count == 1 ? " world" : " worlds");
  }
}
