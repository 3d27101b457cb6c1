package dev.keygram.formats.spi.network;

/**
 * The two dense layers of a {@link ContextNetwork}, with a rectifier between them. Each is a matrix
 * with a row for each of its inputs, and a last row of biases. Any number of threads may share it
 * while nobody writes to those.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and training changes it in place.
public record Layers(float[][] hidden, float[][] output) {
  /** Fills in the hidden units and the output, for an input. */
  public void apply(float[] input, float[] units, float[] result) {
    multiply(hidden, input, units);
    System.arraycopy(output[units.length], 0, result, 0, result.length);
    for (int unit = 0; unit < units.length; unit++) {
      units[unit] = Math.max(0, units[unit]);
      if (units[unit] > 0) {
        addScaled(result, units[unit], output[unit]);
      }
    }
  }

  /** Adds up whole rows, since the compiler vectorizes that, and not a dot product. */
  private static void multiply(float[][] matrix, float[] input, float[] sums) {
    System.arraycopy(matrix[input.length], 0, sums, 0, sums.length);
    int row = 0;
    for (; row + 4 <= input.length; row += 4) {
      addFourRows(matrix, input, row, sums);
    }
    for (; row < input.length; row++) {
      addScaled(sums, input[row], matrix[row]);
    }
  }

  private static void addFourRows(float[][] matrix, float[] input, int row, float[] sums) {
    float a = input[row];
    float b = input[row + 1];
    float c = input[row + 2];
    float d = input[row + 3];
    float[] rowA = matrix[row];
    float[] rowB = matrix[row + 1];
    float[] rowC = matrix[row + 2];
    float[] rowD = matrix[row + 3];
    for (int i = 0; i < sums.length; i++) {
      sums[i] += (a * rowA[i] + b * rowB[i]) + (c * rowC[i] + d * rowD[i]);
    }
  }

  /** Adds a multiple of one vector to another. */
  public static void addScaled(float[] sums, float factor, float[] vector) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * vector[i];
    }
  }
}
