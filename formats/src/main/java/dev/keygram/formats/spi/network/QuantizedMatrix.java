package dev.keygram.formats.spi.network;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Floats;
import java.nio.ByteBuffer;

/**
 * A matrix in one byte a value. Each row has a scale of its own, and a value is its signed byte
 * times that scale. It is immutable.
 *
 * <pre>
 * u32    rows
 * u32    columns
 * f32    for each row, its scale
 * i8     the values, row by row
 * </pre>
 */
final class QuantizedMatrix {
  private final int columns;
  private final float[] scales;
  private final byte[] values;

  private QuantizedMatrix(int rows, int columns) {
    this.columns = columns;
    scales = new float[rows];
    values = new byte[Math.multiplyExact(rows, columns)];
  }

  static QuantizedMatrix of(float[][] rows) {
    QuantizedMatrix matrix = new QuantizedMatrix(rows.length, rows[0].length);
    for (int row = 0; row < rows.length; row++) {
      float scale = Math.max(Floats.max(rows[row]), -Floats.min(rows[row])) / Byte.MAX_VALUE;
      checkArgument(Float.isFinite(scale), "a weight of the context network is not a number");
      matrix.scales[row] = scale;
      for (int column = 0; column < matrix.columns && scale > 0; column++) {
        matrix.values[row * matrix.columns + column] = (byte) Math.round(rows[row][column] / scale);
      }
    }
    return matrix;
  }

  static QuantizedMatrix read(ByteBuffer in) {
    checkArgument(in.remaining() >= 2 * Integer.BYTES, "its context network is cut short");
    int rows = in.getInt();
    int columns = in.getInt();
    checkArgument(
        rows > 0 && columns > 0 && rows * ((long) columns + Float.BYTES) <= in.remaining(),
        "its context network is cut short");
    QuantizedMatrix matrix = new QuantizedMatrix(rows, columns);
    for (int row = 0; row < rows; row++) {
      matrix.scales[row] = in.getFloat();
      checkArgument(
          Float.isFinite(matrix.scales[row]), "a weight of its context network is not a number");
    }
    in.get(matrix.values);
    return matrix;
  }

  void write(ByteBuffer out) {
    out.putInt(rows()).putInt(columns);
    for (float scale : scales) {
      out.putFloat(scale);
    }
    out.put(values);
  }

  /** Returns the number of bytes that {@link #write} takes. */
  int bytes() {
    return 2 * Integer.BYTES + Float.BYTES * scales.length + values.length;
  }

  int rows() {
    return scales.length;
  }

  int columns() {
    return columns;
  }

  /** Adds a row to the part of a vector that starts at {@code offset}. */
  void addRow(int row, float[] sums, int offset) {
    float scale = scales[row];
    for (int column = 0; column < columns; column++) {
      sums[offset + column] += scale * values[row * columns + column];
    }
  }

  /** Returns the dot product of a row and a vector. */
  float dot(int row, float[] vector) {
    float sum = 0;
    for (int column = 0; column < columns; column++) {
      sum += vector[column] * values[row * columns + column];
    }
    return scales[row] * sum;
  }

  float[][] toFloats() {
    float[][] rows = new float[rows()][columns];
    for (int row = 0; row < rows.length; row++) {
      addRow(row, rows[row], 0);
    }
    return rows;
  }
}
