# Times one task in BSeries.jl: peers.jl FOLDER TASK ORDER. Prints JSON, as tasks.ts does.
# The packages are loaded from checkouts in FOLDER, so that no registry is needed.
folder, task, order = ARGS[1], ARGS[2], parse(Int, ARGS[3])

# These serve printing, plots and other kinds of method. No timed code calls them.
idle(names...) = join("macro $name(arguments...) end\n" for name in names)
standins = Dict(
    "Reexport" => "macro reexport(statement) esc(statement) end",
    "Preferences" => idle("set_preferences!") * "macro load_preference(key, usual) usual end",
    "PrecompileTools" => idle("setup_workload", "compile_workload"),
    "RecipesBase" => idle("recipe"),
    "Latexify" => idle("latexrecipe") * "struct LaTeXString end",
    "LaTeXStrings" => "function latexstring end",
    "Combinatorics" => "function permutations end",
    "Polynomials" => "struct Polynomial{T, X} end",
)
packages = mktempdir()
for (name, code) in standins
    write(joinpath(packages, "$name.jl"), "module $name\n$code\nend")
end
for name in ("BSeries", "RootedTrees", "OrderedCollections")
    mkdir(joinpath(packages, name))
    for part in ("src", "README.md")
        symlink(abspath(folder, "$name.jl", part), joinpath(packages, name, part))
    end
end
pushfirst!(LOAD_PATH, packages)
using BSeries

# Its own benchmarks use 64-bit fractions, which are its fastest exact numbers, and overflow at high orders.
function work(::Type{T}) where {T}
    series(A, b) = bseries(T.(A), T.(b), vec(sum(T.(A), dims = 2)), order)
    midpoint() = series([0 0; 1//2 0], [0, 1])
    task == "modified" && return BSeries.modified_equation(midpoint())
    task == "modifying" && return BSeries.modifying_integrator(midpoint())
    rk4 = series([0 0 0 0; 1//2 0 0 0; 0 1//2 0 0; 0 0 1 0], [1, 2, 2, 1] // 6)
    return BSeries.compose(rk4, rk4)
end

function timed(T)
    seconds, found = Float64[], nothing
    while length(seconds) < 2 || (sum(seconds[2:end]) < 2 && length(seconds) < 101)
        push!(seconds, @elapsed found = Base.invokelatest(work, T))
    end
    return seconds, sum(Rational{BigInt}(x) for (tree, x) in found if !isempty(tree))
end

for T in (Rational{Int64}, Rational{Int128}, Rational{BigInt})
    try
        seconds, total = timed(T)
        result = replace(string(total), "//" => "/", r"//1$" => "")
        println("""{"seconds": $seconds, "result": "$result", "numbers": "$T"}""")
        break
    catch error
        error isa OverflowError || rethrow()
    end
end
