mod course;
mod rules;
