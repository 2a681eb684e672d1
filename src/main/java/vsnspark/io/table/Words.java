package vsnspark.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vsnspark.io.table.ColumnName.Meaning;

/**
 * The words of a column's name in lower case, and what each means there.
 *
 * @param measured whether one is a word for an intensity
 * @param control whether they name a sample that is meant to differ from the others
 */
record Words(List<String> all, boolean measured, boolean control) {
  private static final Set<String> QUANTITIES =
      words(
          "intensity intensities abundance abundances area areas height quantity quant amount"
              + " signal expression expr value values count counts reads tpm fpkm rpkm cpm rpm lfq"
              + " maxlfq ibaq npx rfu concentration conc measurement normalized normalised"
              + " unstranded stranded numreads");
  private static final Set<String> DESCRIPTIONS =
      words(
          "id ids idx index unnamed flag rank # % percent percentage length len efflen version"
              + " entrez entrezid entrezgene geneid taxid pubchem hmdb kegg chemspider chebi cid mz"
              + " mzmed mzmin mzmax rtmed rtmin rtmax npeaks retention mobility ccs molecular mol"
              + " kda ppm pepmass monoisotopic position positions score xcorr hyperscore pvalue"
              + " padj fdr lfc logfc log2fc fold stdev stddev stderr sem variance rsd anova"
              + " coverage probability prob detection lod loq freq frequency conf confidence error"
              + " sn similarity basemean aveexpr aas missed cleavages nbeads narrays");
  private static final Set<String> DOUBTFUL_DESCRIPTIONS =
      words(
          "row col column block tip no nr num number n p q t z stat start end stop width size"
              + " strand rt ri irt time mass mw weight pi charge pep gc sd se cv var fc ratio delta"
              + " decoy proteotypic order age batch fraction replicate bioreplicate fwhm background"
              + " noise quality contaminant");

  /** Beside a word for an intensity they say whose it is, and otherwise what was counted. */
  private static final Set<String> COUNTED =
      words(
          "peptide peptides protein proteins psm psms spec spectra spectral scan scans precursors"
              + " fragments features peaks isotopes unique razor msms");

  private static final Set<String> OF_NUMBERS = words("# % id sn");
  private static final Set<String> SPREADS = words("sd cv var ratio");
  private static final Set<String> MEANS = words("mean average avg ave median");
  private static final Set<String> TOTALS = words("total sum summed max min maximum minimum");
  private static final Set<String> QUALIFIERS =
      words("raw scaled corrected grouped est expected peak reporter log log2 log10");
  private static final Set<String> FILLERS =
      words("gene transcript feature probe sequence of effective eff base da sec content calc");
  private static final Set<String> CONTROLS =
      words(
          "blank control ctrl pool pooled neg negative ntc mock water igg beads minus input plasmid"
              + " library ref reference qc standard std buffer solvent empty vehicle untreated"
              + " baseline gfp");

  /** Words that are written in two parts, and are looked up as one. */
  private static final Set<String> COMPOUNDS =
      words("m+z s+n i+baq ms+ms log+fc log2+fc p+adj num+reads base+mean ave+expr mz+db");

  private static final Pattern WORD =
      Pattern.compile(
          "[#%]|[\\p{L}\\p{N}]+?(?:(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\d)(?=\\p{Lu}\\p{Ll})"
              + "|(?![\\p{L}\\p{N}]))");
  private static final Pattern PROBABILITY = Pattern.compile("[pqe]\\+?val(ue)?s?");

  static Words of(String name) {
    List<String> words = new ArrayList<>();
    for (Matcher each = WORD.matcher(name); each.find(); ) {
      String word = each.group().toLowerCase(Locale.ROOT);
      String pair = words.isEmpty() ? "" : words.get(words.size() - 1) + "+" + word;
      if (COMPOUNDS.contains(pair) || PROBABILITY.matcher(pair).matches()) {
        word = words.remove(words.size() - 1) + word;
      }
      words.add(PROBABILITY.matcher(word).matches() ? "pvalue" : word);
    }
    return new Words(
        words,
        words.stream().anyMatch(word -> isQuantity(word) && !word.startsWith("count")),
        (words.stream().anyMatch(CONTROLS::contains) && !words.contains("probe"))
            || words.equals(List.of("no", "rt")));
  }

  Meaning meaningAt(int place) {
    String word = all.get(place);
    if (DESCRIPTIONS.contains(word)) {
      // "Score 3" may be a grade, and "Sample #3" and "5% serum" are samples.
      boolean numbered = isNumber(place + (word.equals("%") ? -1 : 1));
      return !numbered
          ? Meaning.DESCRIBES
          : OF_NUMBERS.contains(word) ? Meaning.PLAIN : Meaning.MAY_DESCRIBE;
    } else if (DOUBTFUL_DESCRIPTIONS.contains(word) || (COUNTED.contains(word) && !measured)) {
      return isPartOfSample(place) ? Meaning.PLAIN : Meaning.MAY_DESCRIBE;
    } else if (MEANS.contains(word)) {
      return Meaning.MEAN;
    }
    return isQuantity(word)
        ? Meaning.QUANTITY
        : TOTALS.contains(word) ? Meaning.TOTAL : Meaning.PLAIN;
  }

  /** Whether a plain word says more of what was measured. */
  boolean isQualifierAt(int place) {
    return QUALIFIERS.contains(all.get(place)) || (measured && COUNTED.contains(all.get(place)));
  }

  boolean isFillerAt(int place) {
    return FILLERS.contains(all.get(place));
  }

  /** As in "Replicate 2", "P7-T" and "minus RT", but not in "P7 n children" or "QC CV". */
  private boolean isPartOfSample(int place) {
    String word = all.get(place);
    return isNumber(place + 1)
        || (control && !SPREADS.contains(word))
        || (word.length() == 1 && place > 0 && (place == all.size() - 1 || !word.equals("n")));
  }

  private boolean isNumber(int place) {
    return place >= 0 && place < all.size() && Character.isDigit(all.get(place).charAt(0));
  }

  private static boolean isQuantity(String word) {
    return QUANTITIES.contains(word) || word.endsWith("intensity") || word.endsWith("quantity");
  }

  private static Set<String> words(String list) {
    return Set.of(list.split(" "));
  }
}
