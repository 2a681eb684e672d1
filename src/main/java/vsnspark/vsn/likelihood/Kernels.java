package vsnspark.vsn.likelihood;

import java.lang.ref.SoftReference;
import java.util.Optional;
import vsnspark.engine.Block;
import vsnspark.engine.BlockBuilder;

/** Chooses the kernel that this JVM can run. */
public final class Kernels {
  /** The JVM option without which the scalar kernel runs. */
  public static final String VECTOR_FLAG = "--add-modules=jdk.incubator.vector";

  private static final boolean VECTOR = hasVectorModule() && VectorKernel.isFast();

  /** Soft, so that an executor's idle threads do not hold on to the work arrays of a wide fit. */
  private static final ThreadLocal<SoftReference<Kernel>> CURRENT = new ThreadLocal<>();

  private static final int WARM_UP_ROWS = 32;
  private static final int WARM_UP_CALLS = 6000;

  private Kernels() {}

  /** Whether this JVM runs the vector kernel. */
  public static boolean isVector() {
    return VECTOR;
  }

  /** Whether this JVM was started with {@link #VECTOR_FLAG}. */
  public static boolean hasVectorModule() {
    return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
  }

  /** The calling thread's kernel. */
  public static Kernel current() {
    return Optional.ofNullable(CURRENT.get()).map(SoftReference::get).orElseGet(Kernels::create);
  }

  /** Runs the kernel on dummy data. Until the JIT has compiled it, it is very much slower. */
  public static void warmUp() {
    BlockBuilder builder = new BlockBuilder(2);
    for (int row = 0; row < WARM_UP_ROWS; row++) {
      builder.add(row, new double[] {row + 0.5, row % 8 == 0 ? Double.NaN : -row});
    }
    Block block = builder.build();
    Block floats = block.packed();
    StratumParameters identity = new StratumParameters(new double[4]);
    for (int call = 0; call < WARM_UP_CALLS; call++) {
      current().sweep(block, null, identity, new LikelihoodSums(2));
      current().residuals(floats, identity);
    }
  }

  private static Kernel create() {
    Kernel kernel = VECTOR ? new VectorKernel() : new ScalarKernel();
    CURRENT.set(new SoftReference<>(kernel));
    return kernel;
  }
}
