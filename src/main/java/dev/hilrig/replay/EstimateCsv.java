package dev.hilrig.replay;

import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.config.AtomicFiles;
import dev.hilrig.config.InputException;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.model.Estimate;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Streams one row for each estimate. The file appears, whole, on {@link #publish()}; closing before that leaves none. */
public final class EstimateCsv implements BridgeObserver, AutoCloseable {
    private static final String HEADER = "time_us,lat_deg,lon_deg,alt_m,vn_m_s,ve_m_s,vd_m_s,qw,qx,qy,qz,"
            + "sigma_n_m,sigma_e_m,sigma_d_m,sigma_vn_m_s,sigma_ve_m_s,sigma_vd_m_s,"
            + "sigma_att_n_rad,sigma_att_e_rad,sigma_att_d_rad,"
            + "gyro_bias_x_rad_s,gyro_bias_y_rad_s,gyro_bias_z_rad_s,"
            + "accel_bias_x_m_s2,accel_bias_y_m_s2,accel_bias_z_m_s2,"
            + "mag_bias_x_gauss,mag_bias_y_gauss,mag_bias_z_gauss,"
            + "gps_delay_s,heading_valid,resets,reboots\n";

    /** A tenth of a millimetre on the ground. */
    private static final int DEGREE_DECIMALS = 9;

    private static final int METRE_DECIMALS = 4;
    private static final int QUATERNION_DECIMALS = 9;
    private static final int SMALL_DECIMALS = 7;

    private final AtomicFiles.PendingFile draft;
    private final CsvPipeline row;
    private final Vec3 unknown = new Vec3().fill(Double.NaN);
    private int reboots;

    public EstimateCsv(Path file) {
        draft = AtomicFiles.draft(file);
        try {
            OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft.path()), 1 << 16);
            draft.path().toFile().deleteOnExit();
            out.write(HEADER.getBytes(StandardCharsets.US_ASCII));
            row = new CsvPipeline(out);
        } catch (IOException e) {
            throw InputException.about(file, e);
        }
    }

    @Override
    public void estimate(long hostUs, Estimate estimate) {
        try {
            addRow(estimate);
        } catch (IOException e) {
            throw InputException.about(draft.target(), e);
        }
    }

    private void addRow(Estimate estimate) throws IOException {
        // Multiplying by NaN empties a cell.
        double horizontal = estimate.positionValid ? 1 : Double.NaN;
        double vertical = estimate.heightValid ? 1 : Double.NaN;
        row.add(estimate.timeUs);
        row.add(horizontal * estimate.position.latDeg(), DEGREE_DECIMALS);
        row.add(horizontal * estimate.position.lonDeg(), DEGREE_DECIMALS);
        row.add(vertical * estimate.position.altM, METRE_DECIMALS);
        row.add(horizontal * estimate.velocityMS.x, METRE_DECIMALS);
        row.add(horizontal * estimate.velocityMS.y, METRE_DECIMALS);
        row.add(vertical * estimate.velocityMS.z, METRE_DECIMALS);
        row.add(estimate.attitude.w, QUATERNION_DECIMALS);
        row.add(estimate.attitude.x, QUATERNION_DECIMALS);
        row.add(estimate.attitude.y, QUATERNION_DECIMALS);
        row.add(estimate.attitude.z, QUATERNION_DECIMALS);
        addSigmas(estimate.positionCovariance, horizontal, vertical, METRE_DECIMALS);
        addSigmas(estimate.velocityCovariance, horizontal, vertical, METRE_DECIMALS);
        addSigmas(estimate.attitudeCovariance, 1, 1, SMALL_DECIMALS);
        addBias(estimate.gyroBiasRadS);
        addBias(estimate.accelBiasMS2);
        // An offset that no reading has touched is still exactly zero, which is not an estimate.
        addBias(estimate.magBiasGauss.norm() > 0 ? estimate.magBiasGauss : unknown);
        row.add(horizontal * estimate.gpsDelayS, METRE_DECIMALS);
        row.add(estimate.headingValid ? 1 : 0);
        row.add(estimate.resetCount);
        row.add(reboots);
        row.endRow();
    }

    @Override
    public void rebooted(long hostUs) {
        reboots++;
    }

    private void addSigmas(Mat3 covariance, double horizontal, double vertical, int decimals) throws IOException {
        row.add(horizontal * Math.sqrt(covariance.xx), decimals);
        row.add(horizontal * Math.sqrt(covariance.yy), decimals);
        row.add(vertical * Math.sqrt(covariance.zz), decimals);
    }

    private void addBias(Vec3 bias) throws IOException {
        row.add(bias.x, SMALL_DECIMALS);
        row.add(bias.y, SMALL_DECIMALS);
        row.add(bias.z, SMALL_DECIMALS);
    }

    public void publish() {
        closeStream();
        draft.publish();
    }

    @Override
    public void close() {
        try (draft) {
            closeStream();
        }
    }

    private void closeStream() {
        try {
            row.close();
        } catch (IOException e) {
            throw InputException.about(draft.target(), e);
        }
    }
}
