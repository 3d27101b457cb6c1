package dev.keygram.evaluation.spi.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.html.HtmlEscapers;
import com.google.common.io.Resources;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.spi.io.Printable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** One HTML file that needs no other file and no network. Whatever it is given stays text. */
public final class Page {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  private final String title;
  private final StringBuilder body = new StringBuilder();

  public Page(String title) {
    this.title = title;
    element("h1", title);
  }

  private static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(Printable.escape(text));
  }

  @CanIgnoreReturnValue
  private Page element(String tag, String text) {
    body.append('<')
        .append(tag)
        .append('>')
        .append(escape(text))
        .append("</")
        .append(tag)
        .append(">\n");
    return this;
  }

  @CanIgnoreReturnValue
  public Page heading(String text) {
    return element("h2", text);
  }

  @CanIgnoreReturnValue
  public Page paragraph(String text) {
    return element("p", text);
  }

  /** Adds a table whose first row is its header. */
  @CanIgnoreReturnValue
  public Page table(List<List<String>> rows) {
    body.append("<div class=\"table\"><table>\n");
    for (int row = 0; row < rows.size(); row++) {
      body.append("<tr>");
      for (int column = 0; column < rows.get(row).size(); column++) {
        String tag = row == 0 ? "th" : "td";
        if (Tables.isUsed(rows, column)) {
          body.append('<')
              .append(tag)
              .append(Tables.isNumeric(rows, column) ? " class=\"number\">" : ">")
              .append(escape(rows.get(row).get(column)))
              .append("</")
              .append(tag)
              .append('>');
        }
      }
      body.append("</tr>\n");
    }
    body.append("</table></div>\n");
    return this;
  }

  /** Adds those of some charts that have points, side by side. */
  @CanIgnoreReturnValue
  public Page charts(List<Chart> charts) {
    body.append("<div class=\"charts\">\n");
    charts.stream()
        .filter(chart -> !chart.isEmpty())
        .forEach(
            chart ->
                body.append("<figure><figcaption>")
                    .append(escape(chart.title()))
                    .append("</figcaption><div data-chart=\"")
                    .append(escape(chart.toJson()))
                    .append("\"></div></figure>\n"));
    body.append("</div>\n");
    return this;
  }

  public void writeTo(OutputStream out) throws IOException {
    String html =
        "<!DOCTYPE html>\n"
            + "<html lang=\"en\">\n"
            + "<meta charset=\"utf-8\">\n"
            + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            + "<title>"
            + escape(title)
            + "</title>\n<style>\n"
            + resource("page.css")
            + "</style>\n"
            + body
            + "<script>\n"
            + resource(ECHARTS)
            + "</script>\n<script>\n"
            + resource("charts.js")
            + "</script>\n</html>\n";
    out.write(html.getBytes(UTF_8));
  }

  private static String resource(String name) throws IOException {
    return Resources.toString(requireNonNull(Page.class.getResource(name)), UTF_8);
  }
}
