// Arithmetic: add, scale and total a record field by field.
import { Add, derive, Mul, Sum } from "derive.macro";

export type Meal = { calories: number; protein: number };
export const Meal = derive(Add, Mul, Sum).for<Meal>();

const egg = { calories: 70, protein: 6 };
const toast = { calories: 90, protein: 3 };

console.log(Meal.add(egg, toast));
console.log(Meal.sum([Meal.mul(egg, 3), toast]));
