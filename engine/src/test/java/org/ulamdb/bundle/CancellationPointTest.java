package org.ulamdb.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class CancellationPointTest {
  private final List<String> checked = new ArrayList<>();

  private Runnable check(String name) {
    return () -> checked.add(name);
  }

  @Test
  void anInnerCheckJoinsTheOuterOneForItsScope() {
    CancellationPoint.run(
        check("outer"),
        () -> {
          CancellationPoint.run(check("inner"), CancellationPoint::poll);
          CancellationPoint.poll();
        });
    CancellationPoint.poll();
    assertThat(checked).containsExactly("inner", "outer", "outer");
  }

  @Test
  void aStopLeavesTheThreadFitForOtherWork() {
    Runnable stop =
        () -> {
          throw new CancellationException();
        };
    assertThatThrownBy(() -> CancellationPoint.run(stop, CancellationPoint::poll))
        .isInstanceOf(CancellationException.class);
    assertThatCode(CancellationPoint::poll).doesNotThrowAnyException();
  }

  @Test
  void aHelperInheritsTheChecks() throws InterruptedException {
    Thread helper =
        new Thread(
            CancellationPoint.call(
                check("statement"), () -> CancellationPoint.inherited(CancellationPoint::poll)));
    helper.start();
    helper.join();
    assertThat(checked).containsExactly("statement");
  }
}
