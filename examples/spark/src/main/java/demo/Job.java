package demo;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.types.DataTypes.IntegerType;

import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;

/** Prints the ten numbers below a million that take the most steps. */
public final class Job {
    public static void main(String[] args) {
        SparkSession spark = SparkSession.builder().getOrCreate();
        var steps = udf((UDF1<Long, Integer>) Collatz::steps, IntegerType);
        var numbers = spark.range(1, 1_000_000).withColumn("steps", steps.apply(col("id")));
        for (Row row : numbers.orderBy(col("steps").desc(), col("id")).takeAsList(10)) {
            System.out.println(row.getLong(0) + " takes " + row.getInt(1) + " steps");
        }
        spark.stop();
    }
}
