package io.basin.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;

/** What to analyse, and how. Immutable. Only the data are required; the {@link Builder} describes each setting. */
public final class AnalysisRequest {
    /** The set of defaults. */
    public enum Method {
        /** States scaled to their range, an affine trend, and everything tuned from the data. */
        AUTOMATIC,
        /**
         * Giesl, Hamzi, Rasmussen and Webster to the letter: no scaling, no trend, every sample a centre, Voronoi
         * weights, the equilibrium exactly as given, and their p, c̄, λ, k₁ and k₂.
         */
        PAPER
    }

    /** Which equation the Lyapunov function solves. */
    public enum LyapunovFunction {
        /** Whichever gives the largest region; with {@link Method#PAPER}, V. */
        AUTOMATIC,
        /** ⟨∇V, f⟩ = −p, with V = 0 at the equilibrium. */
        V,
        /** ⟨∇T, f⟩ = −c̄, with given values on a hypersurface around the equilibrium. */
        T,
        /** ⟨∇W, f⟩ = −αp (1 − W), so that W runs from 0 at the equilibrium to 1 at the basin's edge. */
        ZUBOV
    }

    /** What the search for a Lyapunov function enlarges. */
    public enum Preference {
        /** The region as a whole. */
        VOLUME,
        /** The smallest disturbance that leaves the region, with each state measured against its range. */
        MARGIN
    }

    /** How much each sample counts in the fit. */
    public enum Weighting {
        /** Voronoi weights with the paper's method or its λ; otherwise by each sample's precision. */
        AUTOMATIC,
        /** The volume of each sample's Voronoi cell within the domain. */
        VORONOI,
        /** The same for every sample. */
        UNIFORM
    }

    private static final int LONGEST_DAYS = 10_000;

    private final List<Path> files;
    private final List<Table> tables;
    private final Optional<DynamicalSystem> system;
    private final Optional<String> systemName;
    private final Map<String, String> parameters;
    private final Optional<String> source;
    private final List<String> states;
    private final List<String> derivatives;
    private final Optional<String> time;
    private final Optional<String> run;
    private final OptionalDouble rate;
    private final OptionalDouble from;
    private final OptionalDouble to;
    private final Orders orders;
    private final List<String> inputs;
    private final List<String> fit;
    private final List<Map<String, Double>> faults;
    private final Map<String, Double> before;
    private final List<String> stepsOf;
    private final List<String> feedback;
    private final Map<String, Range> ranges;
    private final List<String> limits;
    private final Map<String, Double> angles;
    private final boolean discrete;

    private final Optional<Box> domain;
    private final Optional<Vector> equilibrium;
    private final double confidence;
    private final Method method;
    private final LyapunovFunction function;
    private final KernelChoice fieldKernel;
    private final KernelChoice lyapunovKernel;
    private final Optional<Regularization> regularization;
    private final Weighting weighting;
    private final Preference preference;
    private final Optional<String> solver;
    private final Optional<String> learner;
    private final Optional<String> interpolator;
    private final Optional<String> verifier;
    private final Optional<Model> model;
    private final Optional<Decrease> decrease;
    private final Optional<Table> collocation;
    private final Optional<Table> surface;
    private final OptionalInt samples;
    private final Optional<Duration> timeLimit;

    private AnalysisRequest(Builder builder) {
        files = List.copyOf(builder.files);
        tables = List.copyOf(builder.tables);
        system = builder.system;
        systemName = builder.systemName;
        parameters = Collections.unmodifiableMap(new TreeMap<>(builder.parameters));
        source = builder.source;
        states = builder.states;
        derivatives = builder.derivatives;
        time = builder.time;
        run = builder.run;
        rate = builder.rate;
        from = builder.from;
        to = builder.to;
        orders = builder.orders;
        inputs = builder.inputs;
        fit = builder.fit;
        faults = List.copyOf(builder.faults);
        before = Collections.unmodifiableMap(new TreeMap<>(builder.before));
        stepsOf = List.copyOf(builder.stepsOf);
        feedback = List.copyOf(builder.feedback);
        ranges = Collections.unmodifiableMap(new TreeMap<>(builder.ranges));
        limits = List.copyOf(builder.limits);
        angles = Collections.unmodifiableMap(new TreeMap<>(builder.angles));
        discrete = builder.discrete;
        domain = builder.domain;
        equilibrium = builder.equilibrium;
        confidence = builder.confidence;
        method = builder.method;
        function = builder.function;
        fieldKernel = builder.fieldKernel;
        lyapunovKernel = builder.lyapunovKernel;
        regularization = builder.regularization;
        weighting = builder.weighting;
        preference = builder.preference;
        solver = builder.solver;
        learner = builder.learner;
        interpolator = builder.interpolator;
        verifier = builder.verifier;
        model = builder.model;
        decrease = builder.decrease;
        collocation = builder.collocation;
        surface = builder.surface;
        samples = builder.samples;
        timeLimit = builder.timeLimit;
    }

    /** Returns a builder with no data and the default settings. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns a builder that has all the data and settings of this request. */
    public Builder toBuilder() {
        Builder builder = new Builder();
        builder.files.addAll(files);
        builder.tables.addAll(tables);
        builder.system = system;
        builder.systemName = systemName;
        builder.parameters.putAll(parameters);
        builder.source = source;
        builder.states = states;
        builder.derivatives = derivatives;
        builder.time = time;
        builder.run = run;
        builder.rate = rate;
        builder.from = from;
        builder.to = to;
        builder.orders = orders;
        builder.inputs = inputs;
        builder.fit = fit;
        builder.faults.addAll(faults);
        builder.before.putAll(before);
        builder.stepsOf.addAll(stepsOf);
        builder.feedback.addAll(feedback);
        builder.ranges.putAll(ranges);
        builder.limits.addAll(limits);
        builder.angles.putAll(angles);
        builder.discrete = discrete;
        builder.domain = domain;
        builder.equilibrium = equilibrium;
        builder.confidence = confidence;
        builder.method = method;
        builder.function = function;
        builder.fieldKernel = fieldKernel;
        builder.lyapunovKernel = lyapunovKernel;
        builder.regularization = regularization;
        builder.weighting = weighting;
        builder.preference = preference;
        builder.solver = solver;
        builder.learner = learner;
        builder.interpolator = interpolator;
        builder.verifier = verifier;
        builder.model = model;
        builder.decrease = decrease;
        builder.collocation = collocation;
        builder.surface = surface;
        builder.samples = samples;
        builder.timeLimit = timeLimit;
        return builder;
    }

    /** Returns what {@link Builder#file} was given, or its default. */
    public List<Path> files() {
        return files;
    }

    /** Returns what {@link Builder#table} was given, or its default. */
    public List<Table> tables() {
        return tables;
    }

    /** Returns what {@link Builder#system} was given, or its default. */
    public Optional<DynamicalSystem> system() {
        return system;
    }

    /** Returns what {@link Builder#systemName} was given, or its default. */
    public Optional<String> systemName() {
        return systemName;
    }

    /** Returns what {@link Builder#parameter} was given, or its default. */
    public Map<String, String> parameters() {
        return parameters;
    }

    /** Returns what {@link Builder#source} was given, or its default. */
    public Optional<String> source() {
        return source;
    }

    /** Returns what {@link Builder#states} was given, or its default. */
    public List<String> states() {
        return states;
    }

    /** Returns what {@link Builder#derivatives} was given, or its default. */
    public List<String> derivatives() {
        return derivatives;
    }

    /** Returns what {@link Builder#time} was given, or its default. */
    public Optional<String> time() {
        return time;
    }

    /** Returns what {@link Builder#run} was given, or its default. */
    public Optional<String> run() {
        return run;
    }

    /** Returns what {@link Builder#rate} was given, or its default. */
    public OptionalDouble rate() {
        return rate;
    }

    /** Returns what {@link Builder#from} was given, or its default. */
    public OptionalDouble from() {
        return from;
    }

    /** Returns what {@link Builder#to} was given, or its default. */
    public OptionalDouble to() {
        return to;
    }

    /** Returns what {@link Builder#secondOrder} was given, or its default. */
    public boolean secondOrder() {
        return orders.equals(Orders.of(2));
    }

    /** Returns how many states each column of a log stands for. */
    public Orders orders() {
        return orders;
    }

    /** Returns what {@link Builder#inputs} was given, or its default. */
    public List<String> inputs() {
        return inputs;
    }

    /** Returns the parameters of the system that are to be estimated from the logs. */
    public List<String> fit() {
        return fit;
    }

    /** Returns the values that hold during each fault. */
    public List<Map<String, Double>> faults() {
        return faults;
    }

    /** Returns the values before each fault, where they differ from the claim's. */
    public Map<String, Double> before() {
        return before;
    }

    /** Returns the parameters whose steps are asked about. */
    public List<String> stepsOf() {
        return stepsOf;
    }

    /** Returns what {@link Builder#feedback} was given, or its default. */
    public List<String> feedback() {
        return feedback;
    }

    /** Returns what {@link Builder#range} was given, or its default. */
    public Map<String, Range> ranges() {
        return ranges;
    }

    /** Returns what {@link Builder#keep} was given, or its default. */
    public List<String> limits() {
        return limits;
    }

    /** Returns what {@link Builder#angle} was given, or its default. */
    public Map<String, Double> angles() {
        return angles;
    }

    /** Returns what {@link Builder#discrete} was given, or its default. */
    public boolean discrete() {
        return discrete;
    }

    /** Returns what {@link Builder#domain} was given, or its default. */
    public Optional<Box> domain() {
        return domain;
    }

    /** Returns what {@link Builder#equilibrium} was given, or its default. */
    public Optional<Vector> equilibrium() {
        return equilibrium;
    }

    /** Returns what {@link Builder#confidence} was given, or its default. */
    public double confidence() {
        return confidence;
    }

    /** Returns what {@link Builder#method} was given, or its default. */
    public Method method() {
        return method;
    }

    /** Returns what {@link Builder#function} was given, or its default. */
    public LyapunovFunction function() {
        return function;
    }

    /** Returns what {@link Builder#fieldKernel} was given, or its default. */
    public KernelChoice fieldKernel() {
        return fieldKernel;
    }

    /** Returns what {@link Builder#lyapunovKernel} was given, or its default. */
    public KernelChoice lyapunovKernel() {
        return lyapunovKernel;
    }

    /** Returns what {@link Builder#regularization} was given, or its default. */
    public Optional<Regularization> regularization() {
        return regularization;
    }

    /** Returns what {@link Builder#prefer} was given, or its default. */
    public Preference preference() {
        return preference;
    }

    /** Returns what {@link Builder#weighting} was given, or its default. */
    public Weighting weighting() {
        return weighting;
    }

    /** Returns what {@link Builder#solver} was given, or its default. */
    public Optional<String> solver() {
        return solver;
    }

    /** Returns what {@link Builder#learner} was given, or its default. */
    public Optional<String> learner() {
        return learner;
    }

    /** Returns what {@link Builder#interpolator} was given, or its default. */
    public Optional<String> interpolator() {
        return interpolator;
    }

    /** Returns what {@link Builder#model} was given, or its default. */
    public Optional<Model> model() {
        return model;
    }

    /** Returns what {@link Builder#verifier} was given, or its default. */
    public Optional<String> verifier() {
        return verifier;
    }

    /** Returns what {@link Builder#decrease} was given, or its default. */
    public Optional<Decrease> decrease() {
        return decrease;
    }

    /** Returns what {@link Builder#collocation} was given, or its default. */
    public Optional<Table> collocation() {
        return collocation;
    }

    /** Returns what {@link Builder#surface} was given, or its default. */
    public Optional<Table> surface() {
        return surface;
    }

    /** Returns what {@link Builder#samples} was given, or its default. */
    public OptionalInt samples() {
        return samples;
    }

    /** Returns what {@link Builder#timeLimit} was given, or its default. */
    public Optional<Duration> timeLimit() {
        return timeLimit;
    }

    /** Collects the settings of a request. Not safe to share between threads. */
    public static final class Builder {
        private final List<Path> files = new ArrayList<>();
        private final List<Table> tables = new ArrayList<>();
        private final Map<String, String> parameters = new HashMap<>();
        private Optional<DynamicalSystem> system = Optional.empty();
        private Optional<String> systemName = Optional.empty();
        private Optional<String> source = Optional.empty();
        private List<String> states = List.of();
        private List<String> derivatives = List.of();
        private Optional<String> time = Optional.empty();
        private Optional<String> run = Optional.empty();
        private OptionalDouble rate = OptionalDouble.empty();
        private OptionalDouble from = OptionalDouble.empty();
        private OptionalDouble to = OptionalDouble.empty();
        private Orders orders = Orders.AUTOMATIC;
        private List<String> inputs = List.of();
        private List<String> fit = List.of();
        private final List<Map<String, Double>> faults = new ArrayList<>();
        private final Map<String, Double> before = new HashMap<>();
        private final List<String> stepsOf = new ArrayList<>();
        private final List<String> feedback = new ArrayList<>();
        private final Map<String, Range> ranges = new HashMap<>();
        private final List<String> limits = new ArrayList<>();
        private final Map<String, Double> angles = new HashMap<>();
        private boolean discrete = false;
        private Optional<Box> domain = Optional.empty();
        private Optional<Vector> equilibrium = Optional.empty();
        private double confidence = 0.95;
        private Method method = Method.AUTOMATIC;
        private LyapunovFunction function = LyapunovFunction.AUTOMATIC;
        private KernelChoice fieldKernel = KernelChoice.AUTOMATIC;
        private KernelChoice lyapunovKernel = KernelChoice.AUTOMATIC;
        private Optional<Regularization> regularization = Optional.empty();
        private Weighting weighting = Weighting.AUTOMATIC;
        private Preference preference = Preference.VOLUME;
        private Optional<String> solver = Optional.empty();
        private Optional<String> learner = Optional.empty();
        private Optional<String> interpolator = Optional.empty();
        private Optional<String> verifier = Optional.empty();
        private Optional<Model> model = Optional.empty();
        private Optional<Decrease> decrease = Optional.empty();
        private Optional<Table> collocation = Optional.empty();
        private Optional<Table> surface = Optional.empty();
        private OptionalInt samples = OptionalInt.empty();
        private Optional<Duration> timeLimit = Optional.empty();

        private Builder() {}

        /** Adds a file of data, or one that defines a system. No trajectory continues from one file or table into another. */
        public Builder file(Path file) {
            files.add(file);
            return this;
        }

        /** Adds data that are in memory. */
        public Builder table(Table table) {
            tables.add(table);
            return this;
        }

        /** Gives a system for Basin to ask, in place of data. */
        public Builder system(DynamicalSystem system) {
            this.system = Optional.of(system);
            return this;
        }

        /** Names a {@link DynamicalSystem} service for Basin to ask, in place of data. */
        public Builder systemName(String systemName) {
            this.systemName = Optional.of(systemName);
            return this;
        }

        /** Forgets the files, the tables and the system, and keeps the settings. */
        public Builder withoutData() {
            files.clear();
            tables.clear();
            system = Optional.empty();
            systemName = Optional.empty();
            return this;
        }

        /**
         * Has a system asked at just this many states, and its field learned from the answers. By default Basin chooses how
         * many, and asks an exact system wherever the check looks.
         */
        public Builder samples(int count) {
            Settings.positive("The number of samples", count);
            samples = OptionalInt.of(count);
            return this;
        }

        /** Sets a parameter or an input. For data, the claim is for this constant value, which need not have been logged. */
        public Builder parameter(String name, String value) {
            parameters.put(name, value);
            return this;
        }

        /** Names the data source. By default each file is read by the one that recognises it. */
        public Builder source(String source) {
            this.source = Optional.of(source);
            return this;
        }

        /** Names the state columns, each by name or by number from 1. */
        public Builder states(String... states) {
            this.states = List.of(states);
            return this;
        }

        /** Names the derivative columns, in the order of the states. */
        public Builder derivatives(String... derivatives) {
            this.derivatives = List.of(derivatives);
            return this;
        }

        /** Names the time column. */
        public Builder time(String time) {
            this.time = Optional.of(time);
            return this;
        }

        /** Names the column that tells trajectories apart. */
        public Builder run(String run) {
            this.run = Optional.of(run);
            return this;
        }

        /** Gives the rows per unit of time, where there is no time column. */
        public Builder rate(double rate) {
            this.rate = OptionalDouble.of(Settings.positive("The sampling rate", rate));
            return this;
        }

        /** Leaves out the rows before this time. */
        public Builder from(double from) {
            this.from = OptionalDouble.of(from);
            return this;
        }

        /** Leaves out the rows after this time. */
        public Builder to(double to) {
            this.to = OptionalDouble.of(to);
            return this;
        }

        /** Takes each state column q as a position: the state is (q, q_dot), and q' = q_dot is exact. */
        public Builder secondOrder(boolean secondOrder) {
            return orders(secondOrder ? Orders.of(2) : Orders.AUTOMATIC);
        }

        /** Says how many states each column of a log stands for. */
        public Builder orders(Orders orders) {
            this.orders = orders;
            return this;
        }

        /** Names the columns that act on the system. Each needs a {@link #parameter}, a {@link #range} or {@link #feedback}. */
        public Builder inputs(String... inputs) {
            this.inputs = List.of(inputs);
            return this;
        }

        /**
         * Names the parameters to estimate, for a request that has both a system and logs of it. The system's own values
         * are the first guesses, unless {@link #parameter} gives others. The claim is for all values that the logs allow.
         */
        public Builder fit(String... parameters) {
            this.fit = List.of(parameters);
            return this;
        }

        /** Asks for how long some inputs, or definitions of the equations, may have these values, from rest, if the claim's then return. */
        public Builder fault(Map<String, Double> values) {
            faults.add(Collections.unmodifiableMap(new TreeMap<>(values)));
            return this;
        }

        /** Gives the values before each fault, where they differ from the claim's. */
        public Builder before(Map<String, Double> values) {
            before.putAll(values);
            return this;
        }

        /** Asks from which other values of a parameter, at rest, it may jump to the claim's. */
        public Builder stepOf(String parameter) {
            stepsOf.add(parameter);
            return this;
        }

        /** Closes the loop with a law such as {@code u = -2 * x}, in the syntax of equation files. It may use earlier laws. */
        public Builder feedback(String law) {
            feedback.add(law);
            return this;
        }

        /** Asks for one region for every signal within a range, however fast an input or a parameter varies in it. */
        public Builder range(String name, Range range) {
            ranges.put(name, range);
            return this;
        }

        /** Adds a limit such as {@code abs(x) < 1}, with &lt; or &gt;, that is to hold in the whole region. */
        public Builder keep(String limit) {
            limits.add(limit);
            return this;
        }

        /** Says that a state wraps with this period. Logs may wrap it at any seam, or not at all. */
        public Builder angle(String state, double period) {
            angles.put(state, Settings.positive("The period of " + state, period));
            return this;
        }

        /** Takes each row of a log as one step of a map. Columns and equations named {@code next(x)} need not say so. */
        public Builder discrete(boolean discrete) {
            this.discrete = discrete;
            return this;
        }

        /** Gives the box to look in. By default it is the data's. */
        public Builder domain(Box domain) {
            this.domain = Optional.of(domain);
            return this;
        }

        /** Asks for the equilibrium nearest to this state. By default it is the stable one with the largest region. */
        public Builder equilibrium(Vector equilibrium) {
            this.equilibrium = Optional.of(equilibrium);
            return this;
        }

        /** Gives the confidence of the claim, from 0.5 to below 1. The default is 0.95. */
        public Builder confidence(double confidence) {
            this.confidence = confidence;
            return this;
        }

        /** Chooses between Basin's defaults and the paper's. */
        public Builder method(Method method) {
            this.method = method;
            return this;
        }

        /** Chooses the Lyapunov function. */
        public Builder function(LyapunovFunction function) {
            this.function = function;
            return this;
        }

        /** Chooses the kernel that the field is learned with. */
        public Builder fieldKernel(KernelChoice fieldKernel) {
            this.fieldKernel = fieldKernel;
            return this;
        }

        /** Chooses the kernel that the Lyapunov function is built with. */
        public Builder lyapunovKernel(KernelChoice lyapunovKernel) {
            this.lyapunovKernel = lyapunovKernel;
            return this;
        }

        /** Chooses λ. The default follows from the method. */
        public Builder regularization(Regularization regularization) {
            this.regularization = Optional.of(regularization);
            return this;
        }

        /** Chooses what to enlarge. */
        public Builder prefer(Preference preference) {
            this.preference = preference;
            return this;
        }

        /** Chooses the weights of the samples. */
        public Builder weighting(Weighting weighting) {
            this.weighting = weighting;
            return this;
        }

        /** Names the solver. */
        public Builder solver(String solver) {
            this.solver = Optional.of(solver);
            return this;
        }

        /** Names the learner. */
        public Builder learner(String learner) {
            this.learner = Optional.of(learner);
            return this;
        }

        /** Names the interpolator. */
        public Builder interpolator(String interpolator) {
            this.interpolator = Optional.of(interpolator);
            return this;
        }

        /** Gives a model whose region is to be checked against the request's equations, in place of a search for one. */
        public Builder model(Model model) {
            this.model = Optional.of(model);
            return this;
        }

        /** Ends the job with a {@link DeadlineExceededException} if it has no result so long after it was submitted. */
        public Builder timeLimit(Duration limit) {
            this.timeLimit = Optional.of(limit);
            return this;
        }

        /** Names the verifier. */
        public Builder verifier(String verifier) {
            this.verifier = Optional.of(verifier);
            return this;
        }

        /** Gives the rate at which the Lyapunov function is asked to fall. */
        public Builder decrease(Decrease decrease) {
            this.decrease = Optional.of(decrease);
            return this;
        }

        /** Gives the collocation points, in columns with the states' names. */
        public Builder collocation(Table collocation) {
            this.collocation = Optional.of(collocation);
            return this;
        }

        /** Gives points of the hypersurface Γ, in columns with the states' names, and T's values in the last column. */
        public Builder surface(Table surface) {
            this.surface = Optional.of(surface);
            return this;
        }

        /**
         * Returns the request.
         *
         * @throws InvalidInputException if there are no data, or a setting is out of range
         */
        public AnalysisRequest build() {
            if (files.isEmpty() && tables.isEmpty() && system.isEmpty() && systemName.isEmpty()) {
                throw new InvalidInputException("The request has no data. Give it a file, a table or a system.");
            }
            if (!(confidence >= 0.5 && confidence < 1)) {
                throw new InvalidInputException(
                        "The confidence is " + confidence + ". Give a number from 0.5 to below 1, such as 0.95.");
            }
            double start = from.orElse(Double.NEGATIVE_INFINITY);
            double end = to.orElse(Double.POSITIVE_INFINITY);
            if (!(start < end)) {
                throw new InvalidInputException(
                        "The time window runs from " + start + " to " + end + ". Give a start that is before the end.");
            }
            if (equilibrium.isPresent() && !equilibrium.get().stream().allMatch(Double::isFinite)) {
                throw new InvalidInputException("The equilibrium is " + equilibrium.get() + ". Give finite numbers.");
            }
            if (timeLimit
                    .filter(limit -> limit.isNegative() || limit.isZero() || limit.toDays() > LONGEST_DAYS)
                    .isPresent()) {
                throw new InvalidInputException("The time limit is " + timeLimit.get()
                        + ". Give a time above 0, of up to " + LONGEST_DAYS + " days.");
            }
            return new AnalysisRequest(this);
        }
    }
}
