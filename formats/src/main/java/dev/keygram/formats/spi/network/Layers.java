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
    for (int unit = 0; unit < units.length; unit++) {
      units[unit] = units[unit] > 0 ? units[unit] : 0;
    }
    multiply(output, units, result);
  }

  /**
   * Adds up whole rows, four at a time, since the compiler vectorizes that and not a dot product.
   * It passes over inputs of 0, as most hidden units are.
   */
  private static void multiply(float[][] matrix, float[] input, float[] sums) {
    System.arraycopy(matrix[input.length], 0, sums, 0, sums.length);
    int[] rows = new int[4];
    int waiting = 0;
    for (int row = 0; row < input.length; row++) {
      rows[waiting] = row;
      waiting += input[row] == 0 ? 0 : 1;
      if (waiting == rows.length) {
        addFourRows(matrix, input, rows, sums);
        waiting = 0;
      }
    }
    for (int i = 0; i < waiting; i++) {
      addScaled(sums, input[rows[i]], matrix[rows[i]]);
    }
  }

  private static void addFourRows(float[][] matrix, float[] input, int[] rows, float[] sums) {
    float a = input[rows[0]];
    float b = input[rows[1]];
    float c = input[rows[2]];
    float d = input[rows[3]];
    float[] rowA = matrix[rows[0]];
    float[] rowB = matrix[rows[1]];
    float[] rowC = matrix[rows[2]];
    float[] rowD = matrix[rows[3]];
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
