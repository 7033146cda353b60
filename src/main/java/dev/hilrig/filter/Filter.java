package dev.hilrig.filter;

import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;

/**
 * An estimator's mathematics. The rig aligns it, hands it measurements in the order in which they were taken, gates
 * them, resets it, and carries its answer forward to the newest IMU sample.
 *
 * <p>To plug one in, give it a public constructor without arguments and list its class in {@code
 * META-INF/services/dev.hilrig.filter.Filter}. Each run gets a new instance, called from one thread. A filter that reads
 * no clock and no unseeded random source replays bit for bit.
 */
public interface Filter {
    /**
     * A new instance of a built-in filter, for a plug-in to wrap.
     *
     * @param name {@code mekf18}, {@code eskf15}, {@code ekf21}, {@code dualquat} or {@code attitude6}, in any case
     * @throws IllegalArgumentException if no built-in filter has that name
     */
    static Filter builtIn(String name) {
        return Filters.createBuiltIn(name);
    }

    /** What users type to choose this filter. */
    String name();

    /** Whether the filter estimates this part. Every filter estimates the attitude. */
    boolean estimates(Part part);

    /**
     * Forgets everything and starts from this state. It comes before any other call that reads or changes the state,
     * and again after a reboot. A {@link #reset} of each estimated part follows at once, to give its variances.
     */
    void start(Site site, State state);

    /**
     * Gives the filter a new origin, gravity and magnetic field. The origin follows the vehicle, so that positions stay
     * small however far it flies.
     *
     * @param shiftM what to subtract from the position to count it from the new origin; often zero
     */
    void relocate(Site site, Vec3 shiftM);

    /** Advances over one step of the IMU. */
    void predict(Step step);

    /**
     * Compares a measurement with the prediction, and leaves the estimate as it is.
     *
     * @return false if the filter does not take this measurement; the innovation then means nothing
     */
    boolean innovate(Measurement measurement, Innovation result);

    /** Corrects the estimate. It directly follows an {@link #innovate} of the same, unchanged measurement. */
    void fuse(Measurement measurement);

    /**
     * Takes one estimated part's value from {@code state}, and makes its error independent of all others. A new
     * attitude may move the position, so that the antenna stays where it was.
     *
     * @param variance along north, east and down for the velocity and position, about those axes for the attitude, and
     *     along the body's axes for the rest; an axis given as NaN keeps its variance and its correlations
     */
    void reset(Part part, State state, Vec3 variance);

    /** Adds to the variances of an estimated part, on the axes that {@link #reset} uses. */
    void inflate(Part part, Vec3 variance);

    /** Writes the estimated parts; the others may be left as they are. */
    void state(State result);

    /** Writes {@code E[δrows δcolumnsᵀ]} for two estimated parts. Zero will do for a correlation that is not kept. */
    void covariance(Part rows, Part columns, Mat3 result);
}
