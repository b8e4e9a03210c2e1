namespace PumpMonitor.Firmware.Detection
{
    /// <summary>
    /// Sums of products of three ripples: the load's, the speed's, and the speed's delayed. Two versions of the speed
    /// let a fit match the load in phase, whatever the drive's filters and the rotor's inertia.
    /// </summary>
    internal sealed class Moments
    {
        public float Load;
        public float Speed;
        public float Delayed;
        public float LoadSpeed;
        public float LoadDelayed;
        public float SpeedDelayed;

        public void Add(float load, float speed, float delayed)
        {
            Load += load * load;
            Speed += speed * speed;
            Delayed += delayed * delayed;
            LoadSpeed += load * speed;
            LoadDelayed += load * delayed;
            SpeedDelayed += speed * delayed;
        }

        public void Blend(float kept, Moments other, float weight)
        {
            Load = (kept * Load) + (weight * other.Load);
            Speed = (kept * Speed) + (weight * other.Speed);
            Delayed = (kept * Delayed) + (weight * other.Delayed);
            LoadSpeed = (kept * LoadSpeed) + (weight * other.LoadSpeed);
            LoadDelayed = (kept * LoadDelayed) + (weight * other.LoadDelayed);
            SpeedDelayed = (kept * SpeedDelayed) + (weight * other.SpeedDelayed);
        }

        public void Clear() => Load = Speed = Delayed = LoadSpeed = LoadDelayed = SpeedDelayed = 0f;

        /// <summary>The load's sum of squares, less what speed explains by the least-squares fit to other moments.</summary>
        public float LoadUnexplainedBy(Moments fit)
        {
            float spread = fit.Speed * fit.Delayed;
            float determinant = spread - (fit.SpeedDelayed * fit.SpeedDelayed);
            if (determinant <= 1e-4f * spread)
            {
                return Load;
            }

            float a = ((fit.LoadSpeed * fit.Delayed) - (fit.LoadDelayed * fit.SpeedDelayed)) / determinant;
            float b = ((fit.LoadDelayed * fit.Speed) - (fit.LoadSpeed * fit.SpeedDelayed)) / determinant;
            float left = Load + (a * ((a * Speed) + (2f * ((b * SpeedDelayed) - LoadSpeed)))) + (b * ((b * Delayed) - (2f * LoadDelayed)));
            return left < 0f ? 0f : left < Load ? left : Load;
        }
    }
}
