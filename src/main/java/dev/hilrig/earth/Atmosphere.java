package dev.hilrig.earth;

/** The International Standard Atmosphere up to 20 km. */
public final class Atmosphere {
    public static final double SEA_LEVEL_PRESSURE_PA = 101_325;

    private static final double SEA_LEVEL_TEMPERATURE_K = 288.15;
    private static final double LAPSE_K_PER_M = 0.0065;
    private static final double GAS_CONSTANT_J_PER_KG_K = 287.05287;
    private static final double EXPONENT = Wgs84.STANDARD_GRAVITY_M_S2 / (GAS_CONSTANT_J_PER_KG_K * LAPSE_K_PER_M);
    private static final double TROPOPAUSE_M = 11_000;
    private static final double TROPOPAUSE_PRESSURE_PA = pressurePa(TROPOPAUSE_M);

    /** Above the tropopause the temperature is constant, and pressure falls by a factor of e over this height. */
    private static final double SCALE_HEIGHT_M =
            GAS_CONSTANT_J_PER_KG_K * temperatureK(TROPOPAUSE_M) / Wgs84.STANDARD_GRAVITY_M_S2;

    private Atmosphere() {}

    public static double temperatureK(double altM) {
        return SEA_LEVEL_TEMPERATURE_K - LAPSE_K_PER_M * Math.min(altM, TROPOPAUSE_M);
    }

    public static double pressurePa(double altM) {
        if (altM > TROPOPAUSE_M) {
            return TROPOPAUSE_PRESSURE_PA * StrictMath.exp((TROPOPAUSE_M - altM) / SCALE_HEIGHT_M);
        }
        return SEA_LEVEL_PRESSURE_PA * power(temperatureK(altM) / SEA_LEVEL_TEMPERATURE_K, EXPONENT);
    }

    /** The pressure altitude: the inverse of {@link #pressurePa}. */
    public static double altitudeM(double pressurePa) {
        if (pressurePa < TROPOPAUSE_PRESSURE_PA) {
            return TROPOPAUSE_M - SCALE_HEIGHT_M * StrictMath.log(pressurePa / TROPOPAUSE_PRESSURE_PA);
        }
        return SEA_LEVEL_TEMPERATURE_K / LAPSE_K_PER_M * (1 - power(pressurePa / SEA_LEVEL_PRESSURE_PA, 1 / EXPONENT));
    }

    /** StrictMath.pow allocates small tables at each call on Java 17. */
    private static double power(double base, double exponent) {
        return StrictMath.exp(exponent * StrictMath.log(base));
    }
}
