package dev.keygram.evaluation.spi.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class PageTest {
  @Test
  void keepsNamesAsText() throws IOException {
    String name = "</script><img src=x onerror=\"alert(1)\">";
    Chart chart = new Chart(name, Chart.Axis.log(name), Chart.Axis.linear(name), true);
    chart.add(name, 1, 2);
    ByteArrayOutputStream html = new ByteArrayOutputStream();
    new Page(name)
        .heading(name)
        .paragraph(name)
        .table(List.of(List.of(name), List.of(name)))
        .charts(List.of(chart))
        .writeTo(html);
    assertThat(html.toString(UTF_8))
        .contains("&lt;img src=x")
        .doesNotContain("<img src=x", "<script src", "<link");
  }
}
