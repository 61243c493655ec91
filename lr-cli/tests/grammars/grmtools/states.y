%%
all: | all 'WORD' | all 'ON' 'DIGIT' 'OFF' ;
