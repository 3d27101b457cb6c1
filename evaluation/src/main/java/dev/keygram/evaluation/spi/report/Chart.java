package dev.keygram.evaluation.spi.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Named series of points on two axes. */
public final class Chart {
  /** An axis, whose type is as ECharts names it. */
  public record Axis(String name, String type) {
    public static Axis linear(String name) {
      return new Axis(name, "value");
    }

    public static Axis log(String name) {
      return new Axis(name, "log");
    }

    /** Puts each value an equal step after the one before. */
    public static Axis steps(String name) {
      return new Axis(name, "category");
    }
  }

  private record Data(
      String title, Axis x, Axis y, boolean lines, Map<String, List<List<Double>>> series) {}

  private final Data data;

  /** With {@code lines}, each series' points are joined in the order of their adding. */
  public Chart(String title, Axis x, Axis y, boolean lines) {
    data = new Data(title, x, y, lines, new LinkedHashMap<>());
  }

  /** Adds a point, unless it could not be measured or has no place on a logarithmic axis. */
  public void add(String series, double x, double y) {
    List<List<Double>> points = data.series().computeIfAbsent(series, unused -> new ArrayList<>());
    if (fits(data.x(), x) && fits(data.y(), y)) {
      points.add(List.of(x, y));
    }
  }

  private static boolean fits(Axis axis, double value) {
    return Double.isFinite(value) && (value > 0 || !axis.type().equals("log"));
  }

  String title() {
    return data.title();
  }

  boolean isEmpty() {
    return data.series().values().stream().allMatch(List::isEmpty);
  }

  String toJson() {
    return Json.of(data).toString();
  }
}
